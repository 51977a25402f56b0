package mosaic.music;

import java.util.Comparator;
import java.util.List;

/** Something that starts at a moment of a song and lasts until the next of its kind. */
public interface Timed {
  /** Seconds of decoded audio. */
  double time();

  /** The index of the last event that starts by {@code seconds}, or -1; events are in order. */
  static int indexAt(List<? extends Timed> events, double seconds) {
    int low = 0;
    int high = events.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (events.get(middle).time() <= seconds) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** An unchangeable copy, earliest first. */
  static <T extends Timed> List<T> inOrder(List<T> events) {
    return events.stream().sorted(Comparator.comparingDouble(Timed::time)).toList();
  }
}
