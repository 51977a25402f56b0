package mosaic.authoring.fixes;

import mosaic.music.MetadataJson;
import mosaic.music.Span;

/**
 * Where a correction applies.
 *
 * @param at the curator's cursor, in seconds: the beat that is the downbeat, or stays where it is
 */
public record FixScope(Span span, double at) {
  /** From a moment to the end of the song. */
  public static FixScope from(double time) {
    return new FixScope(new Span(time, MetadataJson.MAX_SECONDS), time);
  }

  public static FixScope wholeSong(double at) {
    return new FixScope(new Span(MetadataJson.EARLIEST_SECONDS, MetadataJson.MAX_SECONDS), at);
  }
}
