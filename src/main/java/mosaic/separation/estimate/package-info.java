/** Rough stems that need no model: spectral masks from median filters and stereo position. */
package mosaic.separation.estimate;
