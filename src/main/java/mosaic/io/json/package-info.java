/** Lenient JSON reading, with errors that give the path of the bad value. */
package mosaic.io.json;
