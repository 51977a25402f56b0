/** A mix for other programs: a DAW project, an archive of tracks, and cues for the decks. */
package mosaic.engine.export;
