package mosaic.authoring.fixes;

import mosaic.music.MetadataJson;
import mosaic.music.Span;

/**
 * Where a correction applies.
 *
 * @param at the curator's cursor, in seconds: the beat that is the downbeat, or stays where it is
 */
public record Scope(Span span, double at) {
  /** From a moment to the end of the song. */
  public static Scope from(double time) {
    return new Scope(new Span(time, MetadataJson.MAX_SECONDS), time);
  }

  public static Scope wholeSong(double at) {
    return new Scope(new Span(MetadataJson.EARLIEST_SECONDS, MetadataJson.MAX_SECONDS), at);
  }
}
