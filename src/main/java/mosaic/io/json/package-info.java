/** Reads JSON as people save it, and names the place of every fault. */
package mosaic.io.json;
