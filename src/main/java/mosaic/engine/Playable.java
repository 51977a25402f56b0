package mosaic.engine;

import mosaic.audio.Pcm;
import mosaic.music.SongMetadata;

/** A song ready to be played: stereo sound at {@link Pcm#MIX_RATE}, and metadata with a pulse. */
public record Playable(Pcm sound, SongMetadata metadata) {}
