/** Musical ideas as immutable values: keys, chords, beat grids, tempo maps and song metadata. */
package mosaic.music;
