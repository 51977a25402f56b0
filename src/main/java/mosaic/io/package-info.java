/**
 * File utilities for every layer: atomic writes, caches, names, progress and user-facing errors.
 */
package mosaic.io;
