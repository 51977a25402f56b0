/** Accompaniment styles: their text, their library, and the instruments that play them. */
package mosaic.backing;
