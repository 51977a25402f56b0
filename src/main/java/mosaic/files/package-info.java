/** What every layer needs of files: whole-or-nothing writes, hashes, progress and clear errors. */
package mosaic.files;
