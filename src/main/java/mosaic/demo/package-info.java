/**
 * A small band that plays the demo songs. It uses only {@link StrictMath} and seeded noise, so a
 * song is the same to the last bit on every machine.
 */
package mosaic.demo;
