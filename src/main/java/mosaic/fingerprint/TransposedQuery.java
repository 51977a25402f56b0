package mosaic.fingerprint;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;

/** A query window in one transposition, ready to be compared with recordings. */
final class TransposedQuery {
  private static final int PRECHECK_FRAMES = 20;
  private static final double MOST_PRECHECK_ERRORS = 0.44;
  private static final double MOST_ERRORS = 0.41;

  /**
   * For unrelated music, the bit error rate stays within CHANCE / sqrt(frames) of 0.5. This
   * includes a safety margin of 50%.
   */
  private static final double CHANCE = 1.15;

  private final QueryWindow window;
  private final int transpose;
  private final double mostErrors;
  private final long[][] spectralBits;
  private final long[][] masks;

  /** Lowers the window by {@code transpose}, and compares only the bits in {@code bands}. */
  TransposedQuery(QueryWindow window, int transpose, long bands) {
    this.window = window;
    this.transpose = transpose;
    mostErrors = Math.min(MOST_ERRORS, 0.5 - CHANCE / Math.sqrt(window.soundingFrames()));
    spectralBits = each(window, word -> SubFingerprints.lowered(word.bits(), transpose));
    masks = each(window, word -> SubFingerprints.lowered(word.sure(), transpose) & bands);
  }

  boolean isTransposed() {
    return transpose != 0;
  }

  /** The keys of the recordings in which an index hit is verified by the whole window. */
  Set<String> lookUp(List<IndexSegment> segments, int flips) {
    var keys = new HashSet<String>();
    for (int phase = 0; phase < spectralBits.length; phase++) {
      for (int frame = 0; frame < frames(); frame++) {
        if (masks[phase][frame] != 0) {
          lookUp(segments, phase, frame, flips, keys);
        }
      }
    }
    return keys;
  }

  /** Tries one phase at every frame of a recording, and all phases where that nearly matches. */
  List<Match> scan(String key, LongBuffer recording) {
    var matches = new ArrayList<Match>();
    int overhang = frames() / 2;
    for (int place = -overhang; place < recording.limit() - overhang; place++) {
      boolean near = errorsAt(spectralBits.length / 2, recording, place) < (mostErrors + 0.5) / 2;
      for (int phase = 0; near && phase < spectralBits.length; phase++) {
        double errors = errorsAt(phase, recording, place);
        if (errors < mostErrors) {
          double seconds =
              (place - (double) phase / spectralBits.length) * Fingerprint.FRAME_SECONDS;
          matches.add(new Match(key, seconds - window.start(), transpose, 1 - 2 * errors));
        }
      }
    }
    return matches;
  }

  private void lookUp(
      List<IndexSegment> segments, int phase, int frame, int flips, Set<String> keys) {
    int word = SubFingerprints.word(spectralBits[phase][frame]);
    long next = IndexSegment.following(LongBuffer.wrap(spectralBits[phase]), frame);
    int[] errors = window.phases().get(phase).get(frame).likelyErrors(transpose, flips).toArray();
    for (IndexSegment segment : segments) {
      IntConsumer check =
          place -> {
            if (errorsAt(phase, segment.spectralBits(), place - frame) < mostErrors) {
              keys.add(segment.keyAt(place));
            }
          };
      for (int error : errors) {
        segment.find(word ^ error, next, check);
      }
    }
  }

  private int frames() {
    return spectralBits[0].length;
  }

  /** The bit error rate with the first frame at {@code place}, or 0.5 if a pre-check fails. */
  private double errorsAt(int phase, LongBuffer recording, int place) {
    int stride = Math.max(1, frames() / PRECHECK_FRAMES);
    return errorsAt(phase, recording, place, stride) < MOST_PRECHECK_ERRORS
        ? errorsAt(phase, recording, place, 1)
        : 0.5;
  }

  private double errorsAt(int phase, LongBuffer recording, int place, int stride) {
    long[] own = spectralBits[phase];
    long[] mask = masks[phase];
    int errors = 0;
    int bits = 0;
    for (int i = 0; i < own.length; i += stride) {
      int at = place + i;
      long other = at >= 0 && at < recording.limit() ? recording.get(at) : 0;
      // Silence counts as chance level.
      errors += other == 0 ? Long.bitCount(mask[i]) / 2 : Long.bitCount((own[i] ^ other) & mask[i]);
      bits += Long.bitCount(mask[i]);
    }
    return bits == 0 ? 0.5 : (double) errors / bits;
  }

  private static long[][] each(QueryWindow window, ToLongFunction<QueryWindow.Word> bits) {
    return window.phases().stream()
        .map(words -> words.stream().mapToLong(bits).toArray())
        .toArray(long[][]::new);
  }
}
