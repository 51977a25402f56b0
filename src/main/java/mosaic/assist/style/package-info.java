/**
 * Accompaniment style identification by template matching, after Sasai and Maezawa (2017). {@code
 * StyleFinder} is the entry point; the styles are in {@code mosaic.backing}.
 */
package mosaic.assist.style;
