package mosaic.music;

import java.util.Comparator;
import java.util.List;

/** Something that starts at a moment of a song and lasts until the next of its kind. */
public interface Timed {
  /** The most confidence that the analyser may claim: certainty marks what a person set. */
  double SUREST_GUESS = 0.99;

  /** Seconds of decoded audio. */
  double time();

  /** The index of the last event that starts by {@code seconds}, or -1; events are in order. */
  static int indexAt(List<? extends Timed> events, double seconds) {
    return BinarySearch.count(events, event -> event.time() <= seconds) - 1;
  }

  /** The index of the event that starts nearest to a moment; there must be one. */
  static int nearest(List<? extends Timed> events, double seconds) {
    int before = Math.max(0, indexAt(events, seconds));
    int after = Math.min(before + 1, events.size() - 1);
    return seconds - events.get(before).time() <= events.get(after).time() - seconds
        ? before
        : after;
  }

  /** A time to the microsecond, as it is stored, so that saving and loading leave it unchanged. */
  static double tidy(double seconds) {
    return Math.rint(seconds * 1e6) / 1e6 + 0.0;
  }

  /** An unchangeable copy, earliest first. */
  static <T extends Timed> List<T> inOrder(List<T> events) {
    return events.stream().sorted(Comparator.comparingDouble(Timed::time)).toList();
  }
}
