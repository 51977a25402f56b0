/** Runs the small convolutional networks that the code in src/training learns. */
package mosaic.analysis.network;
