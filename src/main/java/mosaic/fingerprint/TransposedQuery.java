package mosaic.fingerprint;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;

/** What was heard, in one key, as it is compared with recordings. */
final class TransposedQuery {
  private static final int GLANCE_FRAMES = 20;
  private static final double MOST_ERRORS_AT_A_GLANCE = 0.44;
  private static final double MOST_ERRORS = 0.41;

  /**
   * The bit error rate of unrelated music strays from a half by this over the root of the number of
   * frames, with half as much again to spare.
   */
  private static final double CHANCE = 1.15;

  private final QueryWindow heard;
  private final int transpose;
  private final double mostErrors;
  private final long[][] tones;
  private final long[][] masks;

  /** Lowers what was heard by {@code transpose}, and compares only the {@code bands} of that. */
  TransposedQuery(QueryWindow heard, int transpose, long bands) {
    this.heard = heard;
    this.transpose = transpose;
    mostErrors = Math.min(MOST_ERRORS, 0.5 - CHANCE / Math.sqrt(heard.soundingFrames()));
    tones = each(heard, word -> SubFingerprints.lowered(word.bits(), transpose));
    masks = each(heard, word -> SubFingerprints.lowered(word.sure(), transpose) & bands);
  }

  boolean isTransposed() {
    return transpose != 0;
  }

  /** The keys of the recordings in which a word of the probe leads to a place that fits it all. */
  Set<String> lookUp(List<IndexSegment> segments, int flips) {
    var keys = new HashSet<String>();
    for (int phase = 0; phase < tones.length; phase++) {
      for (int frame = 0; frame < frames(); frame++) {
        if (masks[phase][frame] != 0) {
          lookUp(segments, phase, frame, flips, keys);
        }
      }
    }
    return keys;
  }

  /** Tries one phase at every frame of a recording, and the others where that comes near. */
  List<Match> scan(String key, LongBuffer recording) {
    var matches = new ArrayList<Match>();
    int overhang = frames() / 2;
    for (int place = -overhang; place < recording.limit() - overhang; place++) {
      boolean near = errorsAt(tones.length / 2, recording, place) < (mostErrors + 0.5) / 2;
      for (int phase = 0; near && phase < tones.length; phase++) {
        double errors = errorsAt(phase, recording, place);
        if (errors < mostErrors) {
          double seconds = (place - (double) phase / tones.length) * Fingerprint.FRAME_SECONDS;
          matches.add(new Match(key, seconds - heard.start(), transpose, 1 - 2 * errors));
        }
      }
    }
    return matches;
  }

  private void lookUp(
      List<IndexSegment> segments, int phase, int frame, int flips, Set<String> keys) {
    int word = SubFingerprints.word(tones[phase][frame]);
    long next = IndexSegment.following(LongBuffer.wrap(tones[phase]), frame);
    int[] errors = heard.phases().get(phase).get(frame).likelyErrors(transpose, flips).toArray();
    for (IndexSegment segment : segments) {
      IntConsumer check =
          place -> {
            if (errorsAt(phase, segment.tones(), place - frame) < mostErrors) {
              keys.add(segment.keyAt(place));
            }
          };
      for (int error : errors) {
        segment.find(word ^ error, next, check);
      }
    }
  }

  private int frames() {
    return tones[0].length;
  }

  /** The bit error rate with the first frame at {@code place}, or a half if that is hopeless. */
  private double errorsAt(int phase, LongBuffer recording, int place) {
    int stride = Math.max(1, frames() / GLANCE_FRAMES);
    return errorsAt(phase, recording, place, stride) < MOST_ERRORS_AT_A_GLANCE
        ? errorsAt(phase, recording, place, 1)
        : 0.5;
  }

  private double errorsAt(int phase, LongBuffer recording, int place, int stride) {
    long[] own = tones[phase];
    long[] mask = masks[phase];
    int errors = 0;
    int bits = 0;
    for (int i = 0; i < own.length; i += stride) {
      int at = place + i;
      long other = at >= 0 && at < recording.limit() ? recording.get(at) : 0;
      // Against silence, a frame says nothing either way.
      errors += other == 0 ? Long.bitCount(mask[i]) / 2 : Long.bitCount((own[i] ^ other) & mask[i]);
      bits += Long.bitCount(mask[i]);
    }
    return bits == 0 ? 0.5 : (double) errors / bits;
  }

  private static long[][] each(QueryWindow heard, ToLongFunction<QueryWindow.Word> bits) {
    return heard.phases().stream()
        .map(words -> words.stream().mapToLong(bits).toArray())
        .toArray(long[][]::new);
  }
}
