package mosaic.music;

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
}
