/** A remix as a value, with no audio in it, and its file format. */
package mosaic.recipe;
