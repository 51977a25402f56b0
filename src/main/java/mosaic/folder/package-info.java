/** Songs as files on disk, for the server and the command line alike. */
package mosaic.folder;
