/** Splits a song into stems with a neural model, a chunk at a time. See docs/separation.md. */
package mosaic.separation;
