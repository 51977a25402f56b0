package mosaic.music;

/** A stretch of a song, in seconds. */
public record Span(double start, double end) {
  public Span {
    if (end < start) {
      throw new IllegalArgumentException("ends before it starts");
    }
  }
}
