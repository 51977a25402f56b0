package mosaic.fingerprint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/**
 * A few seconds of a clip, before a key is chosen for them.
 *
 * @param start in the clip, in seconds
 * @param phases the frames from each of several starts within one frame, so that one series lies
 *     close to a recording's own
 */
record QueryWindow(double start, List<List<Word>> phases) {
  /** Frames every 10 ms, as Haitsma and Kalker have them. */
  private static final int PHASES = 4;

  private static final int SURE_BITS = 40;

  /**
   * One frame.
   *
   * @param sure the bits that are worth comparing; none in silence
   * @param margins null where only a fingerprint was given
   */
  record Word(long bits, long sure, SubFingerprints.@Nullable Frame margins) {
    /**
     * The masks that make this frame's word into those that a copy is likely to have instead: every
     * choice among its {@code flips} narrowest bits or, where those are unknown, any one bit.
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
      var tones =
          new SubFingerprints(
              clip, Alignment.SAME, span.start() + phase * Fingerprint.FRAME_SECONDS / PHASES);
      phases.add(
          Stream.generate(tones::next)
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
            .mapToObj(i -> new Word(part.tones(i), part.tones(i) == 0 ? 0 : -1L, null))
            .toList();
    return new QueryWindow(part.secondsAt(0), List.of(words));
  }

  int soundingFrames() {
    return (int) phases.get(0).stream().filter(word -> word.sure() != 0).count();
  }
}
