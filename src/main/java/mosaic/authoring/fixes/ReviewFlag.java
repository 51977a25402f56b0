package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import mosaic.music.Beat;
import mosaic.music.ChordChange;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Zone;

/**
 * A place that a curator should listen to. It goes away once it is corrected or confirmed.
 *
 * @param reason in a user's words
 */
public record ReviewFlag(MetadataLayer layer, Span span, String reason) {
  /** Under this, over a third of beats and over half of chords are wrong; see docs/analysis.md. */
  private static final double DOUBTFUL = 0.5;

  /** A beat this much longer or shorter than the last is more often a slip than a performance. */
  private static final double JUMP = 1.2;

  /** Doubtful beats with less than this between them are one place. */
  private static final double APART_SECONDS = 4;

  /** The doubts about a song, earliest first. */
  public static List<ReviewFlag> in(SongMetadata song) {
    var doubts = new ArrayList<ReviewFlag>();
    addBeats(song, doubts);
    List<Zone> keys = EventLayers.KEYS.in(song);
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i).key() != null && keys.get(i).isKeyDoubtful()) {
        doubts.add(
            new ReviewFlag(
                MetadataLayer.KEYS, EventLayers.KEYS.spanOf(keys, i), "the key is a guess"));
      }
    }
    for (int i = 0; i < song.chords().size(); i++) {
      ChordChange change = song.chords().get(i);
      if (change.confidence() < DOUBTFUL && change.chord().root() != null) {
        doubts.add(
            new ReviewFlag(
                MetadataLayer.CHORDS,
                EventLayers.CHORDS.spanOf(song.chords(), i),
                "this chord is a guess"));
      }
    }
    doubts.sort(Comparator.comparingDouble(flag -> flag.span().start()));
    return doubts;
  }

  private static void addBeats(SongMetadata song, List<ReviewFlag> doubts) {
    List<Beat> beats = song.grid().beats();
    var places = new ArrayList<ReviewFlag>();
    for (int i = 1; i + 1 < beats.size(); i++) {
      String reason = beats.get(i).pinned() ? "" : reasonAt(song, i);
      if (!reason.isEmpty()) {
        places.add(
            new ReviewFlag(
                MetadataLayer.BEATS,
                new Span(beats.get(i - 1).time(), beats.get(i + 1).time()),
                reason));
      }
    }
    for (Span span : Span.joined(places.stream().map(ReviewFlag::span).toList(), APART_SECONDS)) {
      String reasons =
          places.stream()
              .filter(place -> span.contains(place.span().start()))
              .map(ReviewFlag::reason)
              .distinct()
              .collect(Collectors.joining(", and "));
      doubts.add(new ReviewFlag(MetadataLayer.BEATS, span, reasons));
    }
  }

  private static String reasonAt(SongMetadata song, int index) {
    Beat last = song.grid().beats().get(index - 1);
    Beat beat = song.grid().beats().get(index);
    double ratio =
        (song.grid().beats().get(index + 1).time() - beat.time()) / (beat.time() - last.time());
    if (Math.max(ratio, 1 / ratio) > JUMP) {
      return "the tempo jumps";
    } else if (beat.startsBar() && last.place() != song.zoneAt(last.time()).meter().beatsPerBar()) {
      return "a bar has an odd length";
    }
    return beat.confidence() < DOUBTFUL ? "the pulse is weak" : "";
  }
}
