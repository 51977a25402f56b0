package mosaic.fingerprint;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/**
 * A recording, or an excerpt of one, as 96 bits for every 40 ms. Each bit only compares two levels,
 * so neither levels nor phase can be recovered.
 *
 * <p>A frame's 64 spectral bits ({@link SubFingerprints}) find a position, and its 32 {@link
 * EnvelopeBits} refine it to under a millisecond. Silent frames are all zero, and are not compared.
 */
public final class Fingerprint {
  /** The rate of the mono sound that fingerprints are taken from. */
  public static final int SAMPLE_RATE = 6400;

  /** Raise this whenever the same sound would get different bits. */
  public static final int VERSION = 1;

  static final double FRAME_SECONDS = 0.04;
  static final int FRAME_BYTES = Long.BYTES + Integer.BYTES;

  private final int first;
  private final long[] spectralBits;
  private final int[] envelopeBits;
  private final int hash;

  private Fingerprint(int first, long[] spectralBits, int[] envelopeBits) {
    this.first = first;
    this.spectralBits = spectralBits;
    this.envelopeBits = envelopeBits;
    this.hash = 31 * first + Arrays.hashCode(spectralBits);
  }

  /** The fingerprint of all of a sound, which is mono at {@link #SAMPLE_RATE}. */
  public static Fingerprint of(Pcm sound) {
    return of(sound, Alignment.SAME, new Span(0, sound.seconds()));
  }

  /** The fingerprint of an excerpt of a recording, computed from an aligned copy. */
  public static Fingerprint of(Pcm copy, Alignment alignment, Span span) {
    int first = Math.max(0, frameAt(span.start()));
    long[] spectralBits = new long[Math.max(0, frameAt(span.end()) - first)];
    int[] envelopeBits = new int[spectralBits.length];
    var spectralReader = new SubFingerprints(copy, alignment, first * FRAME_SECONDS);
    var envelopeReader = new EnvelopeBits(copy);
    for (int i = 0; i < spectralBits.length; i++) {
      SubFingerprints.Frame frame = spectralReader.next();
      if (!frame.isSilent()) {
        spectralBits[i] = frame.bits();
        envelopeBits[i] = envelopeReader.bits(alignment, (first + i) * FRAME_SECONDS);
      }
    }
    return new Fingerprint(first, spectralBits, envelopeBits);
  }

  /** Reads what {@link #bytes} wrote, for an excerpt that starts at that frame. */
  public static Fingerprint fromBytes(int first, byte[] bytes) {
    if (bytes.length % FRAME_BYTES != 0) {
      throw new IllegalArgumentException("is cut short: a frame has " + FRAME_BYTES + " bytes");
    }
    long[] spectralBits = new long[bytes.length / FRAME_BYTES];
    int[] envelopeBits = new int[spectralBits.length];
    ByteBuffer in = ByteBuffer.wrap(bytes);
    for (int i = 0; i < spectralBits.length; i++) {
      spectralBits[i] = in.getLong();
      envelopeBits[i] = in.getInt();
    }
    return new Fingerprint(first, spectralBits, envelopeBits);
  }

  public byte[] bytes() {
    ByteBuffer out = ByteBuffer.allocate(spectralBits.length * FRAME_BYTES);
    for (int i = 0; i < spectralBits.length; i++) {
      out.putLong(spectralBits[i]).putInt(envelopeBits[i]);
    }
    return out.array();
  }

  public Span span() {
    return new Span(secondsAt(0), secondsAt(frames()));
  }

  public boolean isEmpty() {
    return frames() == 0;
  }

  public boolean covers(Span span) {
    return first <= Math.max(0, frameAt(span.start())) && frameAt(span.end()) <= first + frames();
  }

  /** The part inside {@code span}, which may be empty. */
  public Fingerprint within(Span span) {
    int from = Math.max(0, Math.min(frames(), frameAt(span.start()) - first));
    return slice(from, Math.max(from, Math.min(frames(), frameAt(span.end()) - first)));
  }

  /** Trims the silence at both ends. */
  Fingerprint audible() {
    int from = 0;
    int to = frames();
    while (from < to && spectralBits[from] == 0) {
      from++;
    }
    while (from < to && spectralBits[to - 1] == 0) {
      to--;
    }
    return slice(from, to);
  }

  int first() {
    return first;
  }

  int frames() {
    return spectralBits.length;
  }

  double secondsAt(int index) {
    return (first + index) * FRAME_SECONDS;
  }

  long spectralBits(int index) {
    return spectralBits[index];
  }

  LongBuffer spectralBits() {
    return LongBuffer.wrap(spectralBits).asReadOnlyBuffer();
  }

  int envelopeBits(int index) {
    return envelopeBits[index];
  }

  /** At most {@code most} of the frames that are not silent, evenly spread. */
  int[] sample(int most) {
    int[] sounding = IntStream.range(0, frames()).filter(i -> spectralBits[i] != 0).toArray();
    int count = Math.min(most, sounding.length);
    return IntStream.range(0, count)
        .map(i -> sounding[(int) ((long) i * sounding.length / count)])
        .toArray();
  }

  private Fingerprint slice(int from, int to) {
    return new Fingerprint(
        first + from,
        Arrays.copyOfRange(spectralBits, from, to),
        Arrays.copyOfRange(envelopeBits, from, to));
  }

  private static int frameAt(double seconds) {
    return (int) Math.round(seconds / FRAME_SECONDS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fingerprint print
        && first == print.first
        && Arrays.equals(spectralBits, print.spectralBits)
        && Arrays.equals(envelopeBits, print.envelopeBits);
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
