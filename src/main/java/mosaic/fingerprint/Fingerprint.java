package mosaic.fingerprint;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a recording as 96 bits for every 40 ms. Each bit says only which of two levels is
 * the greater, so neither the levels nor any phase can be had back from it.
 *
 * <p>A frame's 64 {@link SubFingerprints} find a place; its 32 {@link EnvelopeBits} fix that to a
 * fraction of a millisecond. A silent frame has no bits set, and is never compared.
 */
public final class Fingerprint {
  /** The rate of the mono sound that fingerprints are taken from. */
  public static final int SAMPLE_RATE = 6400;

  /** Goes up whenever the same sound would get other bits. */
  public static final int VERSION = 1;

  static final double FRAME_SECONDS = 0.04;
  static final int FRAME_BYTES = Long.BYTES + Integer.BYTES;

  private final int first;
  private final long[] tones;
  private final int[] edges;
  private final int hash;

  private Fingerprint(int first, long[] tones, int[] edges) {
    this.first = first;
    this.tones = tones;
    this.edges = edges;
    this.hash = 31 * first + Arrays.hashCode(tones);
  }

  /** The fingerprint of all of a sound, which is mono at {@link #SAMPLE_RATE}. */
  public static Fingerprint of(Pcm sound) {
    return of(sound, Alignment.SAME, new Span(0, sound.seconds()));
  }

  /** The fingerprint of a stretch of a recording, taken from a copy of it. */
  public static Fingerprint of(Pcm copy, Alignment alignment, Span span) {
    int first = Math.max(0, frameAt(span.start()));
    long[] tones = new long[Math.max(0, frameAt(span.end()) - first)];
    int[] edges = new int[tones.length];
    var toneReader = new SubFingerprints(copy, alignment, first * FRAME_SECONDS);
    var edgeReader = new EnvelopeBits(copy);
    for (int i = 0; i < tones.length; i++) {
      SubFingerprints.Frame frame = toneReader.next();
      if (!frame.isSilent()) {
        tones[i] = frame.bits();
        edges[i] = edgeReader.bits(alignment, (first + i) * FRAME_SECONDS);
      }
    }
    return new Fingerprint(first, tones, edges);
  }

  /** Reads what {@link #bytes} wrote, for a stretch that starts at that frame. */
  public static Fingerprint fromBytes(int first, byte[] bytes) {
    if (bytes.length % FRAME_BYTES != 0) {
      throw new IllegalArgumentException("is cut short: a frame has " + FRAME_BYTES + " bytes");
    }
    long[] tones = new long[bytes.length / FRAME_BYTES];
    int[] edges = new int[tones.length];
    ByteBuffer in = ByteBuffer.wrap(bytes);
    for (int i = 0; i < tones.length; i++) {
      tones[i] = in.getLong();
      edges[i] = in.getInt();
    }
    return new Fingerprint(first, tones, edges);
  }

  public byte[] bytes() {
    ByteBuffer out = ByteBuffer.allocate(tones.length * FRAME_BYTES);
    for (int i = 0; i < tones.length; i++) {
      out.putLong(tones[i]).putInt(edges[i]);
    }
    return out.array();
  }

  /** The stretch of the recording that this covers. */
  public Span span() {
    return new Span(secondsAt(0), secondsAt(frames()));
  }

  public boolean isEmpty() {
    return frames() == 0;
  }

  public boolean covers(Span span) {
    return first <= Math.max(0, frameAt(span.start())) && frameAt(span.end()) <= first + frames();
  }

  /** What lies inside {@code span}, which may be nothing. */
  public Fingerprint within(Span span) {
    int from = Math.max(0, Math.min(frames(), frameAt(span.start()) - first));
    return slice(from, Math.max(from, Math.min(frames(), frameAt(span.end()) - first)));
  }

  /** This without the silence at either end. */
  Fingerprint audible() {
    int from = 0;
    int to = frames();
    while (from < to && tones[from] == 0) {
      from++;
    }
    while (from < to && tones[to - 1] == 0) {
      to--;
    }
    return slice(from, to);
  }

  int first() {
    return first;
  }

  int frames() {
    return tones.length;
  }

  double secondsAt(int index) {
    return (first + index) * FRAME_SECONDS;
  }

  long tones(int index) {
    return tones[index];
  }

  LongBuffer tones() {
    return LongBuffer.wrap(tones).asReadOnlyBuffer();
  }

  int edges(int index) {
    return edges[index];
  }

  /** At most {@code most} of the frames that are not silent, evenly spread. */
  int[] sample(int most) {
    int[] sounding = IntStream.range(0, frames()).filter(i -> tones[i] != 0).toArray();
    int count = Math.min(most, sounding.length);
    return IntStream.range(0, count)
        .map(i -> sounding[(int) ((long) i * sounding.length / count)])
        .toArray();
  }

  private Fingerprint slice(int from, int to) {
    return new Fingerprint(
        first + from, Arrays.copyOfRange(tones, from, to), Arrays.copyOfRange(edges, from, to));
  }

  private static int frameAt(double seconds) {
    return (int) Math.round(seconds / FRAME_SECONDS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fingerprint print
        && first == print.first
        && Arrays.equals(tones, print.tones)
        && Arrays.equals(edges, print.edges);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return "Fingerprint of " + span();
  }
}
