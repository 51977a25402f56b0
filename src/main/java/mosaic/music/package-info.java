/**
 * Musical concepts as immutable values: keys, chords, beat grids and tempo maps. {@code
 * SongMetadata} is the time-series metadata of Miyajima (2007), section 3.1.
 */
package mosaic.music;
