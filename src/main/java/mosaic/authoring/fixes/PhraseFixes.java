package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.Phrase;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;

/** Corrections of the sung phrases. After any of them, the singing is a person's. */
public final class PhraseFixes {
  private static final double SHORTEST_SECONDS = 0.05;

  private PhraseFixes() {}

  /** Makes a time range one phrase, together with the phrases that it overlaps. */
  public static Fix add(Span span) {
    return new Fix(
        "add a phrase",
        song -> {
          var phrases = new ArrayList<>(song.phrases());
          double start = Math.max(0, span.start());
          double end = Math.min(song.duration(), span.end());
          for (Phrase phrase : song.phrases()) {
            if (PhraseLayer.touches(phrase, span)) {
              phrases.remove(phrase);
              start = Math.min(start, phrase.time());
              end = Math.max(end, phrase.end());
            }
          }
          requireLength(start, end);
          phrases.add(new Phrase(start, end));
          return PhraseLayer.byPerson(song, phrases);
        });
  }

  /** Removes the singing in a time range. What is left of a phrase counts as checked. */
  public static Fix remove(Span span) {
    return new Fix(
        "remove singing", song -> PhraseLayer.splice(confirmed(song, span), span, List.of()));
  }

  /** Confirms the phrases that overlap a time range. */
  public static Fix confirm(Span span) {
    return new Fix("confirm singing", song -> confirmed(song, span));
  }

  public static Fix split(double time) {
    return new Fix(
        "split a phrase",
        song -> {
          var phrases = new ArrayList<>(song.phrases());
          Phrase old = phrases.remove(indexAt(phrases, time)).certain();
          if (Math.min(time - old.time(), old.end() - time) < SHORTEST_SECONDS) {
            throw new IllegalArgumentException("put the cursor where the second part should start");
          }
          phrases.add(old.between(old.time(), time));
          phrases.add(old.between(time, old.end()));
          return PhraseLayer.byPerson(song, phrases);
        });
  }

  /** Gives the phrase at a moment a new start and end. */
  public static Fix move(double time, Span to) {
    return new Fix(
        "move a phrase",
        song -> {
          var phrases = new ArrayList<>(song.phrases());
          Phrase old = phrases.remove(indexAt(phrases, time));
          var span = new Span(Timed.tidy(to.start()), Timed.tidy(to.end()));
          requireLength(span.start(), span.end());
          if (span.start() < Math.min(0, old.time())
              || span.end() > Math.max(song.duration(), old.end())) {
            throw new IllegalArgumentException("a phrase must be inside the song");
          } else if (phrases.stream()
              .anyMatch(
                  it -> PhraseLayer.touches(it, span) && !PhraseLayer.touches(it, old.span()))) {
            throw new IllegalArgumentException(
                "it would overlap another phrase; to join them, add a phrase over both");
          }
          phrases.add(old.certain().between(span.start(), span.end()));
          return PhraseLayer.byPerson(song, phrases);
        });
  }

  private static SongMetadata confirmed(SongMetadata song, Span span) {
    if (song.phrases().stream().noneMatch(phrase -> PhraseLayer.touches(phrase, span))) {
      throw new IllegalArgumentException("there is no phrase there");
    }
    return PhraseLayer.byPerson(
        song,
        song.phrases().stream()
            .map(it -> PhraseLayer.touches(it, span) ? it.certain() : it)
            .toList());
  }

  private static int indexAt(List<Phrase> phrases, double time) {
    int index = Timed.indexAt(phrases, time);
    if (index < 0 || time > phrases.get(index).end()) {
      throw new IllegalArgumentException("there is no phrase there");
    }
    return index;
  }

  private static void requireLength(double start, double end) {
    if (Timed.tidy(end - start) < SHORTEST_SECONDS) {
      throw new IllegalArgumentException("that is too short for a phrase");
    }
  }
}
