package mosaic.authoring.fixes;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import mosaic.analysis.Evidence;
import mosaic.music.Beat;
import mosaic.music.Chord;
import mosaic.music.Key;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/** What most often corrects a {@link ReviewFlag}. */
public enum LikelyFix {
  HALVE_TEMPO("Halve the tempo"),
  DOUBLE_TEMPO("Double the tempo"),
  KEEP_DOWNBEAT("Keep the downbeat of the bars before"),
  STEADY_BEATS("Space these beats evenly"),
  NEXT_CHORD("Take the next likeliest chord"),
  NEXT_KEY("Take the next likeliest key");

  private final String text;

  LikelyFix(String text) {
    this.text = text;
  }

  /** The text of its button. */
  public String text() {
    return text;
  }

  /** The fix for a flag with this time range. */
  public Fix at(Span span, Supplier<Evidence> evidence) {
    return new Fix(
        text.toLowerCase(Locale.ROOT), song -> chosen(song, span, evidence).applyTo(song));
  }

  private Fix chosen(SongMetadata song, Span span, Supplier<Evidence> evidence) {
    return switch (this) {
      case HALVE_TEMPO -> TempoFixes.halve(FixScope.wholeSong(span.start()));
      case DOUBLE_TEMPO -> TempoFixes.twice(FixScope.wholeSong(span.start()));
      case KEEP_DOWNBEAT -> TempoFixes.downbeat(FixScope.from(barStart(song, span.start())));
      case STEADY_BEATS -> steady(song, span);
      case NEXT_CHORD -> nextChord(song, span, evidence.get());
      case NEXT_KEY -> nextKey(song, span, evidence.get());
    };
  }

  private static double barStart(SongMetadata song, double time) {
    return song.grid().beats().stream()
        .filter(beat -> beat.startsBar() && beat.time() <= time)
        .mapToDouble(Beat::time)
        .max()
        .orElse(time);
  }

  /** Divides the range into the whole number of beats that is nearest to the song's tempo. */
  private static Fix steady(SongMetadata song, Span span) {
    double beats = Math.max(1, Math.rint(span.seconds() * song.grid().bpm() / 60));
    return TempoFixes.steady(new FixScope(span, span.start()), 60 * beats / span.seconds());
  }

  private static Fix nextChord(SongMetadata song, Span span, Evidence evidence) {
    Chord now = song.chordAt(span.start());
    Chord next = other(evidence.candidates(inside(song, span), 2), now);
    return LabelFixes.chord(span, next.toString());
  }

  private static Fix nextKey(SongMetadata song, Span span, Evidence evidence) {
    Key next = other(evidence.keys(inside(song, span), 2), song.zoneAt(span.start()).key());
    return LabelFixes.key(span, next.toString());
  }

  private static Span inside(SongMetadata song, Span span) {
    return span.overlap(new Span(0, song.duration()))
        .orElseThrow(() -> new IllegalArgumentException("that is outside the song"));
  }

  private static <T> T other(List<T> candidates, @Nullable T now) {
    return candidates.stream()
        .filter(it -> !it.equals(now))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("the analyser has no other suggestion"));
  }
}
