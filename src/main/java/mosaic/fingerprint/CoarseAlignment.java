package mosaic.fingerprint;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds candidate positions of an excerpt in a copy, to within a frame, from the spectral bits. */
final class CoarseAlignment {
  /** A little more than the documented 0.5%. */
  static final double MOST_DRIFT = 0.006;

  private static final int SAMPLED_FRAMES = 384;

  /** A pre-check on this many frames rules out most positions. */
  private static final int PRECHECK_FRAMES = 24;

  private static final double MOST_PRECHECK_ERRORS = 0.42;
  private static final double MOST_ERRORS = 0.38;

  /** Half a frame of misalignment can make the true position this much worse than a near repeat. */
  private static final double SLACK = 0.16;

  private static final int MOST_PLACES = 12;
  private static final int APART_FRAMES = 3;

  /** An excerpt may overhang the copy's ends by this much, since a codec may have trimmed them. */
  private static final int OVERHANG_FRAMES = 5;

  private record Place(int start, double stretch, double errors) {}

  private CoarseAlignment() {}

  /** The likeliest first. */
  static List<Alignment> of(Fingerprint part, LongBuffer copy) {
    int[] sampled = part.sample(SAMPLED_FRAMES);
    int[] prechecked = part.sample(PRECHECK_FRAMES);
    var places = new ArrayList<Place>();
    // Each step of speed moves the last frame by one frame.
    int steps = (int) Math.round(MOST_DRIFT * part.frames());
    for (int step = -steps; step <= steps && sampled.length > 0; step++) {
      double stretch = 1 + (double) step / part.frames();
      var precheck = new FrameSample(part, prechecked, stretch);
      var full = new FrameSample(part, sampled, stretch);
      int last = copy.limit() - (part.frames() + step) + OVERHANG_FRAMES;
      for (int start = -OVERHANG_FRAMES; start <= last; start++) {
        if (precheck.errorsAt(copy, start) < MOST_PRECHECK_ERRORS) {
          places.add(new Place(start, stretch, full.errorsAt(copy, start)));
        }
      }
    }
    return best(places, part.frames()).stream()
        .map(
            place ->
                new Alignment(
                    place.start() * Fingerprint.FRAME_SECONDS - place.stretch() * part.secondsAt(0),
                    place.stretch()))
        .toList();
  }

  private static List<Place> best(List<Place> places, int frames) {
    places.removeIf(place -> place.errors() > MOST_ERRORS);
    places.sort(Comparator.comparingDouble(Place::errors));
    double apart = APART_FRAMES + MOST_DRIFT * frames / 2;
    var best = new ArrayList<Place>();
    for (Place place : places) {
      if (best.size() == MOST_PLACES || place.errors() > places.get(0).errors() + SLACK) {
        break;
      }
      if (best.stream().allMatch(other -> Math.abs(other.start() - place.start()) > apart)) {
        best.add(place);
      }
    }
    return best;
  }

  /** Sampled frames of the excerpt, with their offsets in a copy of one speed. */
  private static final class FrameSample {
    private final long[] spectralBits;
    private final int[] distances;

    FrameSample(Fingerprint part, int[] frames, double stretch) {
      spectralBits = Arrays.stream(frames).mapToLong(part::spectralBits).toArray();
      distances = Arrays.stream(frames).map(frame -> (int) Math.round(frame * stretch)).toArray();
    }

    double errorsAt(LongBuffer copy, int start) {
      int errors = 0;
      for (int i = 0; i < spectralBits.length; i++) {
        int at = start + distances[i];
        errors +=
            Long.bitCount(spectralBits[i] ^ (at >= 0 && at < copy.limit() ? copy.get(at) : 0));
      }
      return (double) errors / (spectralBits.length * Long.SIZE);
    }
  }
}
