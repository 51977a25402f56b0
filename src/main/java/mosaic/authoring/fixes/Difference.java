package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.music.Zone;

/**
 * A place where two versions of a song say different things.
 *
 * @param before what the first says there, in a few words, as {@code after} is for the second
 */
public record Difference(MetadataLayer layer, Span span, String before, String after) {
  /** Boundaries this close are treated as equal: they only moved with a nudged beat. */
  private static final double SLIVER_SECONDS = 0.06;

  private static final int MOST_NAMES = 4;

  /** All differences, layer by layer. Confidence is ignored. */
  public static List<Difference> between(SongMetadata before, SongMetadata after) {
    var found = new ArrayList<Difference>();
    for (Span span :
        GridDifference.spans(before.grid(), after.grid(), GridDifference::soundAlike)) {
      found.add(
          new Difference(
              MetadataLayer.BEATS,
              span,
              GridDifference.describe(before, span),
              GridDifference.describe(after, span)));
    }
    EventLayer.all().forEach(lane -> found.addAll(in(lane, before, after)));
    found.addAll(PhraseLayer.differences(before, after));
    for (SongWideLayer detail : SongWideLayer.values()) {
      if (detail.differs(before, after)) {
        found.add(
            new Difference(
                detail.layer(),
                new Span(0, after.duration()),
                detail.describe(before),
                detail.describe(after)));
      }
    }
    return found;
  }

  /** Whether two versions have the same content and the same confirmed places. */
  public static boolean none(SongMetadata one, SongMetadata other) {
    return one.grid().equals(other.grid())
        && one.chords().equals(other.chords())
        && one.sections().equals(other.sections())
        && PhraseLayer.corrected(one).equals(PhraseLayer.corrected(other))
        && EventLayers.KEYS.in(one).stream()
            .map(Zone::confidence)
            .toList()
            .equals(EventLayers.KEYS.in(other).stream().map(Zone::confidence).toList())
        && between(one, other).isEmpty();
  }

  /** Copies one layer from one version to another, over a time range. */
  static SongMetadata copy(MetadataLayer layer, Span span, SongMetadata from, SongMetadata into) {
    if (layer == MetadataLayer.BEATS) {
      return new GridRegion(into, span).replacedBy(GridDifference.within(from, span));
    } else if (layer == MetadataLayer.SINGING) {
      return PhraseLayer.splice(into, span, from.phrases());
    }
    return SongWideLayer.of(layer)
        .map(detail -> detail.copied(from, into))
        .orElseGet(() -> copy(EventLayer.of(layer), span, from, into));
  }

  private static <T extends Timed> SongMetadata copy(
      EventLayer<T> lane, Span span, SongMetadata from, SongMetadata into) {
    return lane.splice(into, span, lane.in(from));
  }

  private static <T extends Timed> List<Difference> in(
      EventLayer<T> lane, SongMetadata before, SongMetadata after) {
    List<T> old = lane.in(before);
    List<T> now = lane.in(after);
    List<T> edges = Timed.inOrder(Stream.concat(old.stream(), now.stream()).toList());
    var pieces = new ArrayList<Span>();
    for (int i = 0; i < edges.size(); i++) {
      Span piece = lane.spanOf(edges, i);
      double time = piece.start();
      boolean differs =
          !lane.find(old, time).map(lane::value).equals(lane.find(now, time).map(lane::value));
      // Splitting a chord changes nothing, but splitting a section is a difference.
      boolean cut = lane == EventLayers.SECTIONS && startsNear(old, time) != startsNear(now, time);
      if (piece.seconds() > SLIVER_SECONDS && (differs || cut)) {
        pieces.add(piece);
      }
    }
    return Span.joined(pieces, SLIVER_SECONDS).stream()
        .map(
            span ->
                new Difference(
                    lane.layer(), span, names(lane, before, span), names(lane, after, span)))
        .toList();
  }

  private static boolean startsNear(List<? extends Timed> events, double time) {
    return !events.isEmpty()
        && Math.abs(events.get(Timed.nearest(events, time)).time() - time) <= SLIVER_SECONDS;
  }

  private static <T extends Timed> String names(EventLayer<T> lane, SongMetadata song, Span span) {
    List<T> events = lane.in(song);
    double from = span.start() + SLIVER_SECONDS;
    List<String> names =
        Stream.concat(
                lane.find(events, from).stream(),
                events.stream()
                    .filter(
                        event -> event.time() > from && event.time() < span.end() - SLIVER_SECONDS))
            .limit(MOST_NAMES + 1)
            .map(event -> lane.name(event, song))
            .toList();
    if (names.isEmpty()) {
      return "nothing";
    }
    return names.size() > MOST_NAMES
        ? String.join(", ", names.subList(0, MOST_NAMES)) + "…"
        : String.join(", ", names);
  }
}
