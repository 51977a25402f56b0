/** What every layer needs of files: whole-or-nothing writes, names, progress and clear errors. */
package mosaic.io;
