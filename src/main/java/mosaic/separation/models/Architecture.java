package mosaic.separation.models;

import java.util.List;
import mosaic.music.Stem;

/**
 * How a kind of network cuts a song. It separates one segment at a time. Segments start a chunk
 * apart, and are crossfaded where they overlap.
 */
public enum Architecture {
  /** Hennequin and others 2020. A run takes 512 hops, of which 508 are overlapped in full. */
  SPLEETER(508 * 1024, 480 * 1024, Stem.VOCALS),

  /** Tong and others 2024. Segments overlap by half. */
  SCNET(485_100, 242_550, Stem.VOCALS, Stem.DRUMS, Stem.BASS);

  private final int segmentFrames;
  private final int chunkFrames;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Stem> stored;

  Architecture(int segmentFrames, int chunkFrames, Stem... stored) {
    this.segmentFrames = segmentFrames;
    this.chunkFrames = chunkFrames;
    this.stored = List.of(stored);
  }

  public int segmentFrames() {
    return segmentFrames;
  }

  public int chunkFrames() {
    return chunkFrames;
  }

  /** The stems that are kept. The rest are the song minus these, so stems add up to the song. */
  public List<Stem> storedStems() {
    return stored;
  }

  /** All the stems that it gives. */
  public List<Stem> stems() {
    return stored.size() == 1 ? List.of(Stem.VOCALS, Stem.INSTRUMENTAL) : List.of(Stem.values());
  }
}
