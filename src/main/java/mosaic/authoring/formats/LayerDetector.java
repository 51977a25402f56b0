package mosaic.authoring.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import mosaic.io.BadInputException;
import mosaic.music.ChordNames;
import mosaic.music.KeyNames;
import mosaic.music.MetadataLayer;

/** Tells from its labels whether a list is of beats, chords, sections, keys or singing. */
final class LayerDetector {
  /** The slowest beats, and the shortest sections, as the usual gap between two. */
  private static final double LONGEST_BEAT_SECONDS = 3;

  private static final double SHORTEST_SECTION_SECONDS = 7;

  private static final String NUMBER = "(?i)|[\\d.]+( ?bpm)?|(down)?beat|new point";
  private static final String SAYS_KEY = "(?i)key\\s.*|.*(major|minor|ian)";
  private static final String LETTER = "[A-Za-z]'*";

  private LayerDetector() {}

  static MetadataLayer of(List<Label> labels, String fileName) {
    List<String> texts =
        labels.stream()
            .filter(label -> !label.isEndMark() && !label.text().matches("(?i)silence|n"))
            .map(Label::text)
            .toList();
    double gap = Label.usualGap(labels);
    if (texts.isEmpty()) {
      return namedBy(fileName).orElse(MetadataLayer.CHORDS);
    } else if (PhraseRows.areOwn(texts)) {
      return MetadataLayer.SINGING;
    } else if (most(texts, text -> text.matches(NUMBER))) {
      return areBeats(texts, gap) ? MetadataLayer.BEATS : MetadataLayer.SECTIONS;
    } else if (most(texts, reads(KeyNames::parse))
        && texts.stream().anyMatch(t -> t.matches(SAYS_KEY))) {
      return MetadataLayer.KEYS;
    } else if (texts.stream().allMatch(text -> text.matches(LETTER))) {
      return namedBy(fileName).orElseGet(() -> ofLetters(labels, texts, gap));
    } else if (most(texts, reads(ChordNames::parse))) {
      boolean couldBeKeys = texts.stream().allMatch(reads(KeyNames::parse));
      return namedBy(fileName)
          .filter(kind -> kind == MetadataLayer.KEYS && couldBeKeys)
          .orElse(MetadataLayer.CHORDS);
    }
    return MetadataLayer.SECTIONS;
  }

  /** The layer that a file, column or layer name mentions. */
  static Optional<MetadataLayer> namedBy(String name) {
    List<MetadataLayer> named =
        Arrays.stream(name.toLowerCase(Locale.ROOT).split("[^a-z]+"))
            .flatMap(word -> ofWord(word).stream())
            .toList();
    return named.stream().reduce((earlier, later) -> later);
  }

  private static Optional<MetadataLayer> ofWord(String word) {
    return Optional.ofNullable(
        switch (word) {
          case "beat", "beats" -> MetadataLayer.BEATS;
          case "chord", "chords" -> MetadataLayer.CHORDS;
          case "section", "sections", "segment", "segments", "structure" -> MetadataLayer.SECTIONS;
          case "key", "keys" -> MetadataLayer.KEYS;
          default -> null;
        });
  }

  /** Beat positions identify a beat list even if its times are in milliseconds. */
  private static boolean areBeats(List<String> texts, double gap) {
    boolean counted = Collections.frequency(texts, "1") > 1 && texts.contains("2");
    return gap <= LONGEST_BEAT_SECONDS
        || (gap >= LabelListFormat.LEAST_MILLISECONDS && gap <= 1500)
        || (counted && texts.size() > 16);
  }

  /** Bare letters could be chords, keys or the parts of a form. */
  private static MetadataLayer ofLetters(List<Label> labels, List<String> texts, double gap) {
    boolean notes = texts.stream().allMatch(text -> text.matches("[A-Ga-gXx]"));
    boolean silence = labels.stream().anyMatch(label -> label.text().equalsIgnoreCase("silence"));
    boolean noChord = labels.stream().anyMatch(label -> label.text().equals("N"));
    if (!notes || silence) {
      return MetadataLayer.SECTIONS;
    } else if (noChord || gap < SHORTEST_SECTION_SECONDS) {
      return MetadataLayer.CHORDS;
    }
    throw new BadInputException(
        "its labels could be chords, keys or sections; say which kind they are");
  }

  private static boolean most(List<String> texts, Predicate<String> test) {
    return 2 * texts.stream().filter(test).count() > texts.size();
  }

  private static Predicate<String> reads(Function<String, ?> parser) {
    return text -> {
      try {
        return parser.apply(text) != null;
      } catch (IllegalArgumentException e) {
        return false;
      }
    };
  }
}
