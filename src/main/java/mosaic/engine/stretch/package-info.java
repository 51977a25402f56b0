/** Time stretching and pitch shifting, by a phase vocoder that keeps transients. */
package mosaic.engine.stretch;
