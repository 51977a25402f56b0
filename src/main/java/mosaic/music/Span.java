package mosaic.music;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A stretch of a song, in seconds. */
public record Span(double start, double end) {
  public Span {
    if (end < start) {
      throw new IllegalArgumentException("ends before it starts");
    }
  }

  public double seconds() {
    return end - start;
  }

  /** Whether a moment is inside; the end is not. */
  public boolean contains(double time) {
    return time >= start && time < end;
  }

  /** The stretch that is in both, if it has any length. */
  public Optional<Span> overlap(Span other) {
    double from = Math.max(start, other.start);
    double to = Math.min(end, other.end);
    return to > from ? Optional.of(new Span(from, to)) : Optional.empty();
  }

  /** The spans in order, with those that are no more than {@code gap} seconds apart made one. */
  public static List<Span> joined(List<Span> spans, double gap) {
    var joined = new ArrayList<Span>();
    for (Span span : spans.stream().sorted(Comparator.comparingDouble(Span::start)).toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && span.start - joined.get(last).end <= gap) {
        joined.set(
            last, new Span(joined.get(last).start, Math.max(joined.get(last).end, span.end)));
      } else {
        joined.add(span);
      }
    }
    return joined;
  }
}
