/** Finds where a song is sung. */
package mosaic.analysis.singing;
