package mosaic.fingerprint;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Where a stretch may be in a copy, to within a frame, judged by the tones of both alone. */
final class CoarseAlignment {
  /** A little more than the 0.5% that is promised. */
  static final double MOST_DRIFT = 0.006;

  private static final int SAMPLED_FRAMES = 384;

  /** Most places are ruled out by every sixteenth of the sampled frames. */
  private static final int GLANCE_FRAMES = 24;

  private static final double MOST_ERRORS_AT_A_GLANCE = 0.42;
  private static final double MOST_ERRORS = 0.38;

  /** Being up to half a frame out costs the true place this much against a lucky near repeat. */
  private static final double SLACK = 0.16;

  private static final int MOST_PLACES = 12;
  private static final int APART_FRAMES = 3;

  /** Frames may hang over the copy's ends by this many, as a codec may have trimmed it. */
  private static final int OVERHANG_FRAMES = 5;

  private record Place(int start, double stretch, double errors) {}

  private CoarseAlignment() {}

  /** The likeliest first. */
  static List<Alignment> of(Fingerprint part, LongBuffer copy) {
    int[] sampled = part.sample(SAMPLED_FRAMES);
    int[] glanced = part.sample(GLANCE_FRAMES);
    var places = new ArrayList<Place>();
    // Steps of speed that move the last frame by one.
    int steps = (int) Math.round(MOST_DRIFT * part.frames());
    for (int step = -steps; step <= steps && sampled.length > 0; step++) {
      double stretch = 1 + (double) step / part.frames();
      var glance = new Comb(part, glanced, stretch);
      var look = new Comb(part, sampled, stretch);
      int last = copy.limit() - (part.frames() + step) + OVERHANG_FRAMES;
      for (int start = -OVERHANG_FRAMES; start <= last; start++) {
        if (glance.errorsAt(copy, start) < MOST_ERRORS_AT_A_GLANCE) {
          places.add(new Place(start, stretch, look.errorsAt(copy, start)));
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

  /** Some of the part's frames, at the distances that they have in a copy of one speed. */
  private static final class Comb {
    private final long[] tones;
    private final int[] distances;

    Comb(Fingerprint part, int[] frames, double stretch) {
      tones = Arrays.stream(frames).mapToLong(part::tones).toArray();
      distances = Arrays.stream(frames).map(frame -> (int) Math.round(frame * stretch)).toArray();
    }

    double errorsAt(LongBuffer copy, int start) {
      int errors = 0;
      for (int i = 0; i < tones.length; i++) {
        int at = start + distances[i];
        errors += Long.bitCount(tones[i] ^ (at >= 0 && at < copy.limit() ? copy.get(at) : 0));
      }
      return (double) errors / (tones.length * Long.SIZE);
    }
  }
}
