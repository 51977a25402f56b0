/** Splits a song into stems. */
package mosaic.separation;
