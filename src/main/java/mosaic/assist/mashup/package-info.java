/**
 * Puts one song's voice over another's band, as a recipe. Chords are scored as Miyajima (2007)
 * does.
 */
package mosaic.assist.mashup;
