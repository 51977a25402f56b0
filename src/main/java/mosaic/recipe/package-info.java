/**
 * A remix as an immutable value with no audio in it (the "recipe" of Miyajima 2007, section 5.2),
 * the edits that change it, and its file format.
 */
package mosaic.recipe;
