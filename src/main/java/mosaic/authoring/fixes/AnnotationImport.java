package mosaic.authoring.fixes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import mosaic.music.Bars;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.Phrase;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** Imports layers of an annotation into a song, over the time range that they cover. */
public final class AnnotationImport {
  /** An annotation that reaches this near to the song's start or end is taken to cover it. */
  private static final double MARGIN_SECONDS = 2;

  private AnnotationImport() {}

  public static Fix of(SongMetadata source, Set<MetadataLayer> layers) {
    return new Fix(
        "import",
        song -> {
          SongMetadata result = song;
          boolean stops =
              source.song().duration() > 0
                  && source.song().duration() < song.duration() - MARGIN_SECONDS;
          double end = stops ? source.song().duration() : MetadataJson.MAX_SECONDS;
          for (MetadataLayer layer : new TreeSet<>(layers)) {
            if (layer == MetadataLayer.BEATS) {
              result = withBeats(result, source, layers.contains(MetadataLayer.METERS));
            } else if (layer == MetadataLayer.SINGING) {
              // The silence before the first phrase is part of what the annotation says.
              var covered = new Span(MetadataJson.EARLIEST_SECONDS, end);
              List<Phrase> phrases =
                  source.phrases().isEmpty() ? List.of() : inside(source.phrases(), song, layer);
              result = PhraseLayer.splice(result, covered, phrases);
            } else {
              Optional<SongWideLayer> detail = SongWideLayer.of(layer);
              result =
                  detail.isPresent()
                      ? detail.get().copied(source, result)
                      : with(EventLayer.of(layer), result, source, end);
            }
          }
          return result;
        });
  }

  private static <T extends Timed> SongMetadata with(
      EventLayer<T> lane, SongMetadata song, SongMetadata source, double end) {
    List<T> events = inside(lane.in(source), song, lane.layer());
    double first = events.get(0).time();
    double start = first < MARGIN_SECONDS ? Math.min(0, first) : first;
    return lane.splice(song, new Span(start, Math.max(start, end)), events);
  }

  private static SongMetadata withBeats(SongMetadata song, SongMetadata source, boolean hasMeters) {
    List<Beat> beats = inside(source.grid().beats(), song, MetadataLayer.BEATS);
    double first = beats.get(0).time();
    double last = beats.get(beats.size() - 1).time();
    double half = 30 / (source.grid().hasPulse() ? source.grid() : song.grid()).bpm();
    var span =
        new Span(
            first < MARGIN_SECONDS ? MetadataJson.EARLIEST_SECONDS : first - half,
            last > song.duration() - MARGIN_SECONDS ? MetadataJson.MAX_SECONDS : last + half);
    var old = new GridRegion(song, span);
    if (beats.stream().allMatch(beat -> beat.place() == Beat.UNCOUNTED)) {
      double downbeat = old.beats().isEmpty() ? first : old.beats().get(old.firstDownbeat()).time();
      return old.replacedBy(BarNumbering.around(beats, Timed.nearest(beats, downbeat), 1, song));
    }
    Bars bars = new BeatGrid(beats).bars();
    boolean otherMeter =
        !hasMeters
            && bars.count() > 1
            && bars.usualLength() != song.zoneAt(first).meter().beatsPerBar();
    SongMetadata metered =
        otherMeter
            ? EventLayers.METERS.set(
                song, span, new Zone(0, null, new Meter(bars.usualLength(), 4)))
            : song;
    return new GridRegion(metered, span).replacedBy(beats);
  }

  private static <T extends Timed> List<T> inside(
      List<T> events, SongMetadata song, MetadataLayer layer) {
    List<T> kept = events.stream().filter(event -> event.time() < song.duration()).toList();
    if (kept.isEmpty()) {
      throw new IllegalArgumentException(
          "its "
              + layer
              + (layer == MetadataLayer.SINGING ? " all comes" : " all come")
              + " after the end of this song");
    }
    return kept;
  }
}
