/** Finds beats, bars and meters. */
package mosaic.analysis.rhythm;
