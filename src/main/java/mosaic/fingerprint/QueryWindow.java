package mosaic.fingerprint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/**
 * The sub-fingerprints of a few seconds of a clip, before transposition.
 *
 * @param start the window's position in the clip, in seconds
 * @param phases the frames at several sub-frame offsets, so that one series lies close to a
 *     recording's own frames
 */
record QueryWindow(double start, List<List<Word>> phases) {
  /** Frames every 10 ms, as Haitsma and Kalker have them. */
  private static final int PHASES = 4;

  private static final int SURE_BITS = 40;

  /**
   * One frame.
   *
   * @param sure the mask of reliable bits; 0 in silence
   * @param margins null if only a fingerprint was given
   */
  record Word(long bits, long sure, SubFingerprints.@Nullable Frame margins) {
    /**
     * XOR masks for the likely bit errors in this word: every subset of its {@code flips} weakest
     * bits or, if the margins are unknown, each single bit.
     */
    IntStream likelyErrors(int transpose, int flips) {
      if (margins == null) {
        return IntStream.rangeClosed(0, transpose == 0 ? Integer.SIZE : 0)
            .map(bit -> bit == 0 ? 0 : 1 << (bit - 1));
      }
      long among = SubFingerprints.lowered(SubFingerprints.wordBits(), -transpose);
      int weak =
          SubFingerprints.word(SubFingerprints.lowered(margins.weakest(flips, among), transpose));
      return IntStream.iterate(weak, subset -> (subset - 1) & weak).limit(1L << flips);
    }
  }

  static QueryWindow in(Pcm clip, Span span) {
    long count = (long) ((span.end() - span.start()) / Fingerprint.FRAME_SECONDS);
    var phases = new ArrayList<List<Word>>();
    for (int phase = 0; phase < PHASES; phase++) {
      var reader =
          new SubFingerprints(
              clip, Alignment.SAME, span.start() + phase * Fingerprint.FRAME_SECONDS / PHASES);
      phases.add(
          Stream.generate(reader::next)
              .limit(count)
              .map(it -> new Word(it.bits(), it.isSilent() ? 0 : it.strongest(SURE_BITS), it))
              .toList());
    }
    return new QueryWindow(span.start(), phases);
  }

  static QueryWindow in(Fingerprint clip, Span span) {
    Fingerprint part = clip.within(span);
    List<Word> words =
        IntStream.range(0, part.frames())
            .mapToObj(
                i -> new Word(part.spectralBits(i), part.spectralBits(i) == 0 ? 0 : -1L, null))
            .toList();
    return new QueryWindow(part.secondsAt(0), List.of(words));
  }

  int soundingFrames() {
    return (int) phases.get(0).stream().filter(word -> word.sure() != 0).count();
  }
}
