package mosaic.engine.mix;

import mosaic.music.SongMetadata;

/** A song ready to be played: its sound, and metadata with a pulse on that sound's time line. */
public record PlayableSong(SongAudio sound, SongMetadata metadata) {}
