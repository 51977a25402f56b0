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
public record ReviewFlag(MetadataLayer layer, Span span, String reason, LikelyFix fix) {
  /**
   * Below this confidence, over a third of beats and over half of chords are wrong; see
   * docs/analysis.md.
   */
  private static final double LOW_CONFIDENCE = 0.5;

  /** A beat interval that changes by this ratio is more often a tracking error than rubato. */
  private static final double JUMP = 1.2;

  /** Low-confidence beats closer than this share one flag. */
  private static final double APART_SECONDS = 4;

  /** Outside this range, listeners usually tap twice or half as fast. */
  private static final double SLOWEST_BPM = 70;

  private static final double FASTEST_BPM = 180;

  private static final String ODD_BAR = "a bar has an odd length";

  /** A song's flags, earliest first. */
  public static List<ReviewFlag> in(SongMetadata song) {
    var flags = new ArrayList<ReviewFlag>();
    addTempo(song, flags);
    addBeats(song, flags);
    List<Zone> keys = EventLayers.KEYS.in(song);
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i).key() != null && keys.get(i).isKeyDoubtful()) {
        flags.add(
            new ReviewFlag(
                MetadataLayer.KEYS,
                EventLayers.KEYS.spanOf(keys, i),
                "the key is a guess",
                LikelyFix.NEXT_KEY));
      }
    }
    for (int i = 0; i < song.chords().size(); i++) {
      ChordChange change = song.chords().get(i);
      if (change.confidence() < LOW_CONFIDENCE && change.chord().root() != null) {
        flags.add(
            new ReviewFlag(
                MetadataLayer.CHORDS,
                EventLayers.CHORDS.spanOf(song.chords(), i),
                "this chord is a guess",
                LikelyFix.NEXT_CHORD));
      }
    }
    flags.sort(Comparator.comparingDouble(flag -> flag.span().start()));
    return flags;
  }

  /** The flag is on the first beats, so confirming those settles the tempo of the whole song. */
  private static void addTempo(SongMetadata song, List<ReviewFlag> flags) {
    List<Beat> beats = song.grid().beats();
    if (beats.size() < 3
        || beats.stream().limit(2).anyMatch(it -> it.pinned() || it.confidence() == 1)) {
      return;
    }
    var span = new Span(beats.get(0).time(), beats.get(2).time());
    if (song.grid().bpm() < SLOWEST_BPM) {
      flags.add(
          new ReviewFlag(
              MetadataLayer.BEATS, span, "the tempo is unusually slow", LikelyFix.DOUBLE_TEMPO));
    } else if (song.grid().bpm() > FASTEST_BPM) {
      flags.add(
          new ReviewFlag(
              MetadataLayer.BEATS, span, "the tempo is unusually fast", LikelyFix.HALVE_TEMPO));
    }
  }

  private static void addBeats(SongMetadata song, List<ReviewFlag> flags) {
    List<Beat> beats = song.grid().beats();
    var places = new ArrayList<ReviewFlag>();
    for (int i = 1; i + 1 < beats.size(); i++) {
      String reason = beats.get(i).pinned() ? "" : reasonAt(song, i);
      if (!reason.isEmpty()) {
        places.add(
            new ReviewFlag(
                MetadataLayer.BEATS,
                new Span(beats.get(i - 1).time(), beats.get(i + 1).time()),
                reason,
                fixFor(reason)));
      }
    }
    for (Span span : Span.joined(places.stream().map(ReviewFlag::span).toList(), APART_SECONDS)) {
      String reasons =
          places.stream()
              .filter(place -> span.contains(place.span().start()))
              .map(ReviewFlag::reason)
              .distinct()
              .collect(Collectors.joining(", and "));
      flags.add(new ReviewFlag(MetadataLayer.BEATS, span, reasons, fixFor(reasons)));
    }
  }

  private static LikelyFix fixFor(String reasons) {
    return reasons.equals(ODD_BAR) ? LikelyFix.KEEP_DOWNBEAT : LikelyFix.STEADY_BEATS;
  }

  private static String reasonAt(SongMetadata song, int index) {
    Beat last = song.grid().beats().get(index - 1);
    Beat beat = song.grid().beats().get(index);
    double ratio =
        (song.grid().beats().get(index + 1).time() - beat.time()) / (beat.time() - last.time());
    if (Math.max(ratio, 1 / ratio) > JUMP) {
      return "the tempo jumps";
    } else if (beat.startsBar() && last.place() != song.zoneAt(last.time()).meter().beatsPerBar()) {
      return ODD_BAR;
    }
    return beat.confidence() < LOW_CONFIDENCE ? "the pulse is weak" : "";
  }
}
