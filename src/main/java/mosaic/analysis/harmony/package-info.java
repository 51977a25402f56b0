/** Finds chords and keys. */
package mosaic.analysis.harmony;
