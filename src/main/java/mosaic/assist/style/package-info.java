/**
 * Which accompaniment styles a song is near (Sasai and others 2017), and how they lie to each
 * other.
 */
package mosaic.assist.style;
