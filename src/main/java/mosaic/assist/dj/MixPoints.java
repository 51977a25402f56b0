package mosaic.assist.dj;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.recipe.arrange.Transition;

/** Finds the best exit from one song and entry into the next, by beat and topic similarity. */
final class MixPoints {
  static final int TOPICS = 100;
  private static final int CACHED_SONGS = 16;
  private static final int SEGMENTS_PER_SONG = 40;
  private static final double LEVEL_SECONDS = 10;

  /** Bounds on how long a song plays. Passing the upper one is only penalised. */
  private static final double SHORTEST_SECONDS = 45;

  private static final double LONGEST_SECONDS = 180;

  /** The penalty for leaving a song elsewhere than at the end of a phrase of bars. */
  private static final double OFF_PHRASE = 0.15;

  /** How long a skip may wait for the singer to breathe. */
  private static final int SKIP_BARS = 8;

  private final DjLibrary library;
  private final Predicate<String> hasInstrumental;
  private final Map<String, DjFeatures> featureCache = new LinkedHashMap<>();
  private final Lda topics;

  record Choice(SetEntry entry, double score) {}

  /** The features at a candidate mix point. */
  private static final class Point {
    private final int bar;
    private final double[] intervals;
    private final double[] mix;
    private final double level;

    Point(int bar, double[] intervals, double[] mix, double level) {
      this.bar = bar;
      this.intervals = intervals;
      this.mix = mix;
      this.level = level;
    }
  }

  /** Trains the topic model on a sample of the library. */
  MixPoints(DjLibrary library, Predicate<String> hasInstrumental, List<DjSong> sample, long seed) {
    this.hasInstrumental = hasInstrumental;
    this.library = library;
    topics =
        Lda.learn(
            sample.stream()
                .flatMap(song -> featuresOf(song).segments().stream().limit(SEGMENTS_PER_SONG))
                .toList(),
            TOPICS,
            seed);
  }

  /**
   * The song without its long silences, and with what is known of its stems. It reads the audio.
   */
  DjSong prepared(DjSong song) {
    return song.within(
        featuresOf(song).longestSound(),
        song.outline().isSung() && hasInstrumental.test(song.key()));
  }

  /**
   * The candidate exit bars in the song's second half, from {@code earliest} on: its phrase ends. A
   * singer may sing across all of those, so a sung song adds its breaths and its end.
   */
  static List<Integer> exitsOf(SetEntry playing, int earliest) {
    DjSong song = playing.song();
    int last = song.lastBar();
    double seconds = song.secondsAt(last) - song.secondsAt(song.firstBar());
    double soonest = song.secondsAt(playing.entry()) + Math.min(SHORTEST_SECONDS, seconds / 3);
    IntStream breaths =
        song.outline().isSung()
            ? IntStream.rangeClosed(0, last).filter(bar -> bar == last || song.breathesAt(bar))
            : IntStream.empty();
    List<Integer> exits =
        IntStream.concat(song.phrases().filter(bar -> bar < last), breaths)
            .distinct()
            .filter(bar -> bar >= earliest && song.isInSecondHalf(bar))
            .filter(bar -> song.secondsAt(bar) >= soonest)
            .boxed()
            .toList();
    return exits.isEmpty() ? List.of(last) : exits;
  }

  /** The candidate exit bars for a skip: from that bar up to the singer's next breath. */
  static List<Integer> exitsFrom(DjSong song, int bar) {
    int first = Math.min(bar, song.lastBar());
    int last = Math.min(first + SKIP_BARS, song.lastBar());
    int breath = IntStream.range(first, last).filter(song::breathesAt).findFirst().orElse(last);
    return IntStream.rangeClosed(first, breath).boxed().toList();
  }

  /**
   * The best pair of exit and entry.
   *
   * @param weight the paper's w: 1 for beat similarity only, 0 for topic similarity only
   */
  Choice best(SetEntry playing, List<Integer> exits, DjSong song, double weight) {
    DjSong next = prepared(song);
    List<Point> entries =
        IntStream.concat(IntStream.of(next.firstBar()), next.phrases())
            .distinct()
            .filter(bar -> bar >= next.firstBar() && !next.isInSecondHalf(bar))
            .mapToObj(bar -> point(next, bar, 0))
            .toList();
    return exits.stream()
        .map(bar -> point(playing.song(), bar, -LEVEL_SECONDS))
        .flatMap(exit -> entries.stream().map(entry -> choice(playing, exit, next, entry, weight)))
        .max(Comparator.comparingDouble(Choice::score))
        .orElseThrow();
  }

  /** The penalty for tempo and key distance, on the scale of the similarities. Needs no audio. */
  static double costOf(Transition transition, KeyMatch keys) {
    return switch (transition.kind()) {
      case BLEND -> transition.discomfort() + keys.cost();
      case ECHO_OUT, FADE -> 0.3;
    };
  }

  static Transition transition(SetEntry playing, int exit, DjSong next, int entry) {
    return playing.song().hasPulse() && next.hasPulse()
        ? Transition.of(
            playing.transition().bpm(),
            playing.song().outline().zoneOf(exit).meter(),
            next.bpmFrom(entry),
            next.outline().zoneOf(entry).meter())
        : Transition.fade(next.bpmFrom(entry));
  }

  static KeyMatch keys(SetEntry playing, int exit, DjSong next, int entry) {
    return KeyMatch.between(
        playing.song().outline().zoneOf(exit - 1).key(), next.outline().zoneOf(entry).key());
  }

  private Choice choice(SetEntry playing, Point exit, DjSong next, Point entry, double weight) {
    Transition transition = transition(playing, exit.bar, next, entry.bar);
    KeyMatch keys = keys(playing, exit.bar, next, entry.bar);
    boolean blends = transition.kind() == Transition.Kind.BLEND;
    // Compare the intervals after stretching the new song to the old one's tempo.
    double stretch = blends ? transition.bpm() / playing.transition().bpm() : 1;
    double beat =
        Lda.similarity(
            exit.intervals, DoubleStream.of(entry.intervals).map(it -> it * stretch).toArray());
    double sound = Lda.similarity(exit.mix, entry.mix);
    double played = playing.song().secondsAt(exit.bar) - playing.song().secondsAt(playing.entry());
    boolean hasRoom =
        entry.bar >= next.firstBar() + Transition.HALF_BARS
            && exit.bar + Transition.HALF_BARS <= playing.song().lastBar();
    Handover handover = Handover.of(playing, exit.bar, next, entry.bar, transition);
    int half = Transition.HALF_BARS * next.outline().usualBarBeats();
    boolean endsPhrase =
        exit.bar == playing.song().lastBar()
            || playing.song().phrases().anyMatch(bar -> bar == exit.bar);
    double score =
        weight * beat
            + (1 - weight) * sound
            + 0.1 * library.grooveLikeness(playing.song().key(), next.key())
            - costOf(transition, keys)
            - handover.cost(transition.kind(), half, keys.shift() != 0)
            - (endsPhrase ? 0 : OFF_PHRASE)
            - (blends && !hasRoom ? 0.1 : 0)
            - 0.02
                * (Math.abs(exit.level - entry.level)
                    + Math.max(0, -exit.level)
                    + Math.max(0, -entry.level))
            - 0.001 * (next.secondsAt(entry.bar) + 3 * Math.max(0, played - LONGEST_SECONDS));
    String reason =
        switch (transition.kind()) {
          case BLEND ->
              "Its beat is %d%% alike and its sound %d%%; the tempos are %d%% apart%s; %s"
                  .formatted(
                      Math.round(100 * beat),
                      Math.round(100 * Lda.overlap(exit.mix, entry.mix)),
                      Math.round(100 * transition.discomfort()),
                      transition.rate() == playing.transition().rate()
                          ? ""
                          : ", counting half or double time",
                      keys.description());
          case ECHO_OUT ->
              "Its tempo or meter is too far off to blend, so the song before echoes out";
          case FADE -> "One of the two has no clear pulse, so the song before fades out";
        };
    return new Choice(
        new SetEntry(
            next, exit.bar, entry.bar, transition, blends ? keys.shift() : 0, handover, reason),
        score);
  }

  private Point point(DjSong song, int bar, double levelFrom) {
    DjFeatures features = featuresOf(song);
    double seconds = song.secondsAt(bar);
    return new Point(
        bar,
        features.intervalsAt(seconds),
        topics.mixOf(features.segmentAt(seconds)),
        features.levelOver(seconds + levelFrom, seconds + levelFrom + LEVEL_SECONDS));
  }

  private DjFeatures featuresOf(DjSong song) {
    DjFeatures features =
        requireNonNullElseGet(
            featureCache.remove(song.key()), () -> new DjFeatures(library.sound(song.key())));
    featureCache.put(song.key(), features);
    if (featureCache.size() > CACHED_SONGS) {
      featureCache.remove(featureCache.keySet().iterator().next());
    }
    return features;
  }
}
