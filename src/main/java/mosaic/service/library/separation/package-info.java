/** Separates users' songs into stems in the background, and mixes with what is ready. */
package mosaic.service.library.separation;
