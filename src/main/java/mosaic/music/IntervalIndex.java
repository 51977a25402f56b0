package mosaic.music;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds the items that overlap a range of a remix's time line. */
public final class IntervalIndex<T> {
  private final List<Entry<T>> entries = new ArrayList<>();

  /** Its {@code reach} is the latest end of this and of all that start earlier. */
  private record Entry<T>(T item, MasterBeat start, MasterBeat end, MasterBeat reach) {}

  public IntervalIndex(List<T> items, Function<T, MasterBeat> start, Function<T, MasterBeat> end) {
    MasterBeat reach = new MasterBeat(Double.NEGATIVE_INFINITY);
    for (T item : items.stream().sorted(Comparator.comparing(start)).toList()) {
      MasterBeat last = end.apply(item);
      reach = reach.orLater(last);
      entries.add(new Entry<>(item, start.apply(item), last, reach));
    }
  }

  /** Those that have not ended by one place and have started by another, the earliest first. */
  public List<T> between(MasterBeat from, MasterBeat to) {
    int first = BinarySearch.count(entries, entry -> !from.isBefore(entry.reach()));
    var found = new ArrayList<T>();
    for (Entry<T> entry : entries.subList(first, Math.max(first, startedBy(to)))) {
      if (from.isBefore(entry.end())) {
        found.add(entry.item());
      }
    }
    return found;
  }

  /** The latest end of those that start before a place. */
  public Optional<MasterBeat> endBefore(MasterBeat place) {
    int earlier = BinarySearch.count(entries, entry -> entry.start().isBefore(place));
    return earlier == 0 ? Optional.empty() : Optional.of(entries.get(earlier - 1).reach());
  }

  /** The first start after a place. */
  public Optional<MasterBeat> startAfter(MasterBeat place) {
    int next = startedBy(place);
    return next == entries.size() ? Optional.empty() : Optional.of(entries.get(next).start());
  }

  private int startedBy(MasterBeat place) {
    return BinarySearch.count(entries, entry -> !place.isBefore(entry.start()));
  }
}
