/** The FFT and the short-time Fourier transform. */
package mosaic.audio.spectrum;
