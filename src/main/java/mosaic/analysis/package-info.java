/** Finds a song's beats, bars, keys, chords and sections; docs/analysis.md gives the method. */
package mosaic.analysis;
