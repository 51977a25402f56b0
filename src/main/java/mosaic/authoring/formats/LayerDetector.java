package mosaic.authoring.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mosaic.io.BadInputException;
import mosaic.music.ChordNames;
import mosaic.music.KeyNames;
import mosaic.music.MetadataLayer;

/** Tells from its labels whether a list is of beats, chords, sections, keys or singing. */
final class LayerDetector {
  /** The slowest beats and bars, and the shortest sections, as the usual gap between two. */
  static final double LONGEST_BAR_SECONDS = 6;

  private static final double LONGEST_BEAT_SECONDS = 3;
  private static final double SHORTEST_CHORD_SECONDS = 0.4;
  private static final double SHORTEST_SECTION_SECONDS = 7;

  /** More marks than this, evenly spaced, are a pulse and not a form. */
  private static final int MOST_EVEN_SECTIONS = 32;

  private static final String NUMBER =
      "(?i)|[\\d.]+( ?bpm)?|(down)?beat|new point|(beat|label|marker|point) ?\\d+";
  private static final String SAYS_KEY = "(?i)key\\s.*|.*(major|minor|ian)";
  private static final String LETTER = "[A-Za-z]'*";

  /** The parts of a form, such as A, B' and A2. */
  private static final String PART = "[A-Za-z][1-4]?['’′]*";

  private static final String SECTION_NAME =
      "(?i)(intro|outro|verse|(pre|post)?[- ]?chorus|refrain|bridge|solo|break|coda|interlude|head"
          + "|theme|tag|ending|vamp|drop|build|hook|instrumental|fade)\\b.*";

  private LayerDetector() {}

  /**
   * The layer of some labels.
   *
   * @param context the file's name and its remarks, which count where the labels leave it open
   * @param inSeconds false if the times may be milliseconds
   */
  static MetadataLayer of(List<Label> labels, String context, boolean inSeconds) {
    List<String> texts =
        labels.stream()
            .filter(label -> !label.isEndMark() && !label.text().matches("(?i)silence|n"))
            .map(Label::text)
            .toList();
    double given = Label.usualGap(labels);
    double gap =
        inSeconds || given < TimeScale.LEAST_MILLISECONDS ? given : given * TimeScale.MILLISECOND;
    Optional<MetadataLayer> named = namedBy(context);
    if (texts.isEmpty()) {
      return named.orElse(MetadataLayer.CHORDS);
    } else if (PhraseRows.areOwn(texts)) {
      return MetadataLayer.SINGING;
    } else if (most(texts, text -> text.matches(NUMBER))) {
      return areBeats(labels, texts, gap, named) ? MetadataLayer.BEATS : MetadataLayer.SECTIONS;
    } else if (areTicks(labels, texts, gap) && !is(named, MetadataLayer.CHORDS)) {
      return MetadataLayer.BEATS;
    } else if (most(texts, reads(KeyNames::parse))
        && texts.stream().anyMatch(t -> t.matches(SAYS_KEY))) {
      boolean chords =
          is(named, MetadataLayer.CHORDS) && texts.stream().allMatch(reads(ChordNames::parse));
      return chords ? MetadataLayer.CHORDS : MetadataLayer.KEYS;
    } else if (texts.stream().allMatch(text -> text.matches(LETTER))) {
      Optional<MetadataLayer> kind = named.filter(it -> it != MetadataLayer.BEATS);
      return kind.isPresent()
          ? kind.get()
          : ofLetters(labels, texts, gap < SHORTEST_CHORD_SECONDS ? given : gap);
    } else if (most(texts, reads(ChordNames::parse)) && !areAForm(texts, gap, named)) {
      boolean couldBeKeys = texts.stream().allMatch(reads(KeyNames::parse));
      return is(named, MetadataLayer.KEYS) && couldBeKeys
          ? MetadataLayer.KEYS
          : MetadataLayer.CHORDS;
    }
    return MetadataLayer.SECTIONS;
  }

  /** The layer that a file, column or layer name mentions. */
  static Optional<MetadataLayer> namedBy(String name) {
    List<MetadataLayer> named =
        Arrays.stream(
                name.replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                    .toLowerCase(Locale.ROOT)
                    .split("[^a-z]+"))
            .flatMap(word -> ofWord(word).stream())
            .toList();
    return named.stream().reduce((earlier, later) -> later);
  }

  private static Optional<MetadataLayer> ofWord(String word) {
    return Optional.ofNullable(
        switch (word) {
          case "beat", "beats", "downbeat", "downbeats" -> MetadataLayer.BEATS;
          case "chord", "chords" -> MetadataLayer.CHORDS;
          case "section", "sections", "segment", "segments", "structure" -> MetadataLayer.SECTIONS;
          case "key", "keys" -> MetadataLayer.KEYS;
          default -> null;
        });
  }

  private static boolean is(Optional<MetadataLayer> named, MetadataLayer layer) {
    return named.equals(Optional.of(layer));
  }

  /** Beat positions or an even pulse identify a beat list, whatever the unit of its times. */
  private static boolean areBeats(
      List<Label> labels, List<String> texts, double gap, Optional<MetadataLayer> named) {
    boolean counted = Collections.frequency(texts, "1") > 1 && texts.contains("2");
    if (counted && texts.size() > 16 && !is(named, MetadataLayer.SECTIONS)) {
      return true;
    } else if (is(named, MetadataLayer.SECTIONS) && gap > 1) {
      return false;
    }
    return gap <= (is(named, MetadataLayer.BEATS) ? LONGEST_BAR_SECONDS : LONGEST_BEAT_SECONDS)
        || (texts.size() > MOST_EVEN_SECTIONS
            && isPulse(labels)
            && Label.usualGap(labels) > TimeScale.LEAST_MILLISECONDS);
  }

  private static boolean isPulse(List<Label> labels) {
    double[] starts = labels.stream().mapToDouble(Label::start).sorted().toArray();
    double gap = Label.usualGap(labels);
    return IntStream.range(1, starts.length)
            .filter(i -> Math.abs(starts[i] - starts[i - 1] - gap) < 0.1 * gap)
            .count()
        > 0.9 * starts.length;
  }

  /** Points close together that all have one name, as Audacity's Beat Finder calls each "B". */
  private static boolean areTicks(List<Label> labels, List<String> texts, double gap) {
    String name = texts.get(0);
    return texts.size() > 2
        && gap <= LONGEST_BEAT_SECONDS
        && labels.stream().noneMatch(Label::hasLength)
        && Collections.frequency(texts, name) > 0.9 * texts.size()
        && (name.length() == 1 || !reads(ChordNames::parse).test(name));
  }

  /** Whether the labels that could be chords are lettered parts, among others that are not. */
  private static boolean areAForm(List<String> texts, double gap, Optional<MetadataLayer> named) {
    Predicate<String> isChord = reads(ChordNames::parse);
    if (!texts.stream().filter(isChord).allMatch(text -> text.matches(PART))) {
      return false;
    }
    List<String> others = texts.stream().filter(isChord.negate()).toList();
    return is(named, MetadataLayer.SECTIONS)
        || (gap >= SHORTEST_SECTION_SECONDS
            && !others.isEmpty()
            && !is(named, MetadataLayer.CHORDS))
        || (gap > LONGEST_BEAT_SECONDS && others.stream().anyMatch(it -> it.matches(SECTION_NAME)));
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
