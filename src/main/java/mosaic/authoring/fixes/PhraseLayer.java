package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import mosaic.music.MetadataLayer;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import org.jspecify.annotations.Nullable;

/**
 * Replaces, compares and merges sung phrases. Unlike the events of an {@link EventLayer}, they have
 * ends of their own, and do not move with the beats.
 */
final class PhraseLayer {
  /** Times this close are equal. It covers the rounding of a file that counts milliseconds. */
  private static final double SAME_SECONDS = 0.005;

  private PhraseLayer() {}

  /** The song with these phrases as a person's, which nothing automatic replaces. */
  static SongMetadata byPerson(SongMetadata song, List<Phrase> phrases) {
    return song.withSinging(new Singing(phrases, Singing.Origin.PERSON));
  }

  /** The singing, if a person wrote or corrected it. */
  static Optional<Singing> corrected(SongMetadata song) {
    return Optional.ofNullable(song.singing()).filter(Singing::isByPerson);
  }

  /** Replaces the phrases in a time range. Those that cross one of its ends are cut there. */
  static SongMetadata splice(SongMetadata song, Span span, List<Phrase> others) {
    var phrases = new ArrayList<Phrase>();
    for (Phrase phrase : song.phrases()) {
      if (touches(phrase, span)) {
        part(phrase, phrase.time(), span.start()).ifPresent(phrases::add);
        part(phrase, span.end(), phrase.end()).ifPresent(phrases::add);
      } else {
        phrases.add(phrase);
      }
    }
    others.forEach(phrase -> part(phrase, span.start(), span.end()).ifPresent(phrases::add));
    return byPerson(song, phrases);
  }

  static boolean touches(Phrase phrase, Span span) {
    return phrase.span().overlap(span).isPresent();
  }

  /** Where the phrases differ. Two results of the analyser do not count as differing. */
  static List<Difference> differences(SongMetadata before, SongMetadata after) {
    if (corrected(before).isEmpty() && corrected(after).isEmpty()) {
      return List.of();
    }
    List<Span> spans =
        before.singing() == null || after.singing() == null
            ? List.of(new Span(0, after.duration()))
            : changes(before, after, PhraseLayer::coincide);
    return spans.stream()
        .map(
            span ->
                new Difference(
                    MetadataLayer.SINGING, span, describe(before, span), describe(after, span)))
        .toList();
  }

  /**
   * Merges the singing as {@link MetadataMerge} does the other layers.
   *
   * @param winnerGuesses whether the winner's phrases stand where both sides have only guesses
   */
  static @Nullable Singing merged(
      SongMetadata base, SongMetadata winner, SongMetadata loser, boolean winnerGuesses) {
    if (Objects.equals(winner.singing(), base.singing())) {
      return loser.singing();
    } else if (Objects.equals(loser.singing(), base.singing())) {
      return winner.singing();
    } else if (corrected(winner).isEmpty() || corrected(loser).isEmpty()) {
      boolean wins = corrected(winner).isPresent() || (corrected(loser).isEmpty() && winnerGuesses);
      return (wins ? winner : loser).singing();
    }
    SongMetadata result = loser;
    for (Span span : changes(winner, loser, Phrase::equals)) {
      if (isSet(base, winner, span) || (!isSet(base, loser, span) && winnerGuesses)) {
        result = splice(result, span, winner.phrases());
      }
    }
    return result.singing();
  }

  /** Whether a person has set or removed a phrase in a time range since the base. */
  private static boolean isSet(SongMetadata base, SongMetadata song, Span span) {
    List<Phrase> old = within(base, span);
    List<Phrase> now = within(song, span);
    return now.stream().anyMatch(phrase -> !phrase.guessed() && !old.contains(phrase))
        || old.stream().anyMatch(phrase -> within(song, phrase.span()).isEmpty());
  }

  /** The time ranges of the phrases that only one version has, with overlapping ones joined. */
  private static List<Span> changes(
      SongMetadata one, SongMetadata other, BiPredicate<Phrase, Phrase> same) {
    return Span.joined(
        Stream.concat(
                unmatched(one.phrases(), other.phrases(), same),
                unmatched(other.phrases(), one.phrases(), same))
            .map(Phrase::span)
            .toList(),
        -SAME_SECONDS);
  }

  private static Stream<Phrase> unmatched(
      List<Phrase> phrases, List<Phrase> others, BiPredicate<Phrase, Phrase> same) {
    return phrases.stream()
        .filter(
            it -> others.isEmpty() || !same.test(it, others.get(Timed.nearest(others, it.time()))));
  }

  private static boolean coincide(Phrase one, Phrase other) {
    return Math.abs(one.time() - other.time()) < SAME_SECONDS
        && Math.abs(one.end() - other.end()) < SAME_SECONDS;
  }

  private static List<Phrase> within(SongMetadata song, Span span) {
    return song.phrases().stream().filter(phrase -> touches(phrase, span)).toList();
  }

  private static Optional<Phrase> part(Phrase phrase, double from, double to) {
    double start = Math.max(from, phrase.time());
    double end = Math.min(to, phrase.end());
    return end - start > SAME_SECONDS ? Optional.of(phrase.between(start, end)) : Optional.empty();
  }

  private static String describe(SongMetadata song, Span span) {
    List<Phrase> phrases = within(song, span);
    return switch (phrases.size()) {
      case 0 -> song.singing() == null ? "not examined" : "no singing";
      case 1 ->
          String.format(Locale.ROOT, "%.2f–%.2f s", phrases.get(0).time(), phrases.get(0).end());
      default -> phrases.size() + " phrases";
    };
  }
}
