package mosaic.music;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Binary search in anything that is in order. */
public final class BinarySearch {
  private BinarySearch() {}

  /** The first index of a range that is not {@code before}, or else the range's end. */
  public static int first(int from, int to, IntPredicate before) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (before.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** How many items at the head of a list are {@code before}. */
  public static <T> int count(List<T> items, Predicate<? super T> before) {
    return first(0, items.size(), i -> before.test(items.get(i)));
  }
}
