/** Worker processes, which keep native libraries and their crashes out of the main process. */
package mosaic.io.worker;
