package mosaic.assist.dj;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.recipe.arrange.Transition;

/** Finds where one song is best left and another entered. */
final class MixPoints {
  private static final int TOPICS = 100;
  private static final int REMEMBERED_SONGS = 16;
  private static final int SEGMENTS_PER_SONG = 40;
  private static final double LEVEL_SECONDS = 10;

  /**
   * A song is on for at least this long, and is not kept on for more than this if it can be left.
   */
  private static final double SHORTEST_SECONDS = 45;

  private static final double LONGEST_SECONDS = 180;

  private final DjLibrary library;
  private final Map<String, DjFeatures> heard = new LinkedHashMap<>();
  private final Lda topics;

  /** A turn, and how good it is. */
  record Choice(SetEntry turn, double score) {}

  /** A place in a song, with all that is compared of it. */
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

  /** Learns the topics from a few of the crate's songs. */
  MixPoints(DjLibrary library, List<DjSong> sample, long seed) {
    this.library = library;
    topics =
        Lda.learn(
            sample.stream()
                .flatMap(disc -> traitsOf(disc).segments().stream().limit(SEGMENTS_PER_SONG))
                .toList(),
            TOPICS,
            seed);
  }

  /** The bars at which a song may be left: its phrases' ends in its second half, from a bar on. */
  static List<Integer> exitsOf(SetEntry playing, int earliest) {
    DjSong disc = playing.disc();
    double entered = disc.secondsAt(playing.entry());
    int last = disc.lastBar();
    List<Integer> exits =
        disc.phrases()
            .filter(bar -> bar >= earliest && 2 * bar >= last && bar < last)
            .filter(
                bar ->
                    disc.secondsAt(bar) - entered
                        >= Math.min(SHORTEST_SECONDS, disc.secondsAt(last) / 3))
            .boxed()
            .toList();
    return exits.isEmpty()
        ? List.of(Math.max(last, Math.min(earliest, disc.outline().bars())))
        : exits;
  }

  /**
   * The best way into a song.
   *
   * @param weight the paper's w: 1 to go by the beat alone, and 0 by the topics alone
   */
  Choice best(SetEntry playing, List<Integer> exits, DjSong next, double weight) {
    List<Point> entries =
        IntStream.concat(IntStream.of(0), next.phrases())
            .distinct()
            .filter(bar -> 2 * bar < next.lastBar())
            .mapToObj(bar -> point(next, bar, 0))
            .toList();
    return exits.stream()
        .map(bar -> point(playing.disc(), bar, -LEVEL_SECONDS))
        .flatMap(exit -> entries.stream().map(entry -> choice(playing, exit, next, entry, weight)))
        .max(Comparator.comparingDouble(Choice::score))
        .orElseThrow();
  }

  /** What the metadata alone says against a way into a song, on the scale of the similarities. */
  static double costOf(Transition transition, KeyMatch keys) {
    return switch (transition.kind()) {
      case BLEND -> transition.discomfort() + keys.cost();
      case ECHO_OUT, FADE -> 0.3;
    };
  }

  static Transition transition(SetEntry playing, int exit, DjSong next, int entry) {
    return playing.disc().hasPulse() && next.hasPulse()
        ? Transition.of(
            playing.transition().bpm(),
            playing.disc().outline().zoneOf(exit).meter(),
            next.bpmFrom(entry),
            next.outline().zoneOf(entry).meter())
        : Transition.fade(next.bpmFrom(entry));
  }

  static KeyMatch keys(SetEntry playing, int exit, DjSong next, int entry) {
    return KeyMatch.between(
        playing.disc().outline().zoneOf(exit).key(), next.outline().zoneOf(entry).key());
  }

  private Choice choice(SetEntry playing, Point exit, DjSong next, Point entry, double weight) {
    Transition transition = transition(playing, exit.bar, next, entry.bar);
    KeyMatch keys = keys(playing, exit.bar, next, entry.bar);
    boolean blends = transition.kind() == Transition.Kind.BLEND;
    // The hits are compared as they will sound, with the new song at the old one's tempo.
    double stretch = blends ? transition.bpm() / playing.transition().bpm() : 1;
    double beat =
        Lda.similarity(
            exit.intervals, DoubleStream.of(entry.intervals).map(it -> it * stretch).toArray());
    double sound = Lda.similarity(exit.mix, entry.mix);
    double played = playing.disc().secondsAt(exit.bar) - playing.disc().secondsAt(playing.entry());
    boolean hasRoom =
        entry.bar >= Transition.HALF_BARS
            && exit.bar + Transition.HALF_BARS <= playing.disc().lastBar();
    double score =
        weight * beat
            + (1 - weight) * sound
            + 0.1 * library.grooveLikeness(playing.disc().key(), next.key())
            - costOf(transition, keys)
            - (blends && !hasRoom ? 0.1 : 0)
            - 0.02
                * (Math.abs(exit.level - entry.level)
                    + Math.max(0, -exit.level)
                    + Math.max(0, -entry.level))
            - 0.001 * (next.secondsAt(entry.bar) + 3 * Math.max(0, played - LONGEST_SECONDS));
    String reason =
        switch (transition.kind()) {
          case BLEND ->
              "Its beat is %d%% alike and its sound %d%%; the tempos are %d%% apart; %s"
                  .formatted(
                      Math.round(100 * beat),
                      Math.round(100 * sound),
                      Math.round(100 * transition.discomfort()),
                      keys.description());
          case ECHO_OUT ->
              "Its tempo or meter is too far off to blend, so the song before echoes out";
          case FADE -> "One of the two has no clear pulse, so the song before fades out";
        };
    return new Choice(
        new SetEntry(next, exit.bar, entry.bar, transition, blends ? keys.shift() : 0, reason),
        score);
  }

  private Point point(DjSong disc, int bar, double levelFrom) {
    DjFeatures features = traitsOf(disc);
    double seconds = disc.secondsAt(bar);
    return new Point(
        bar,
        features.intervalsAt(seconds),
        topics.mixOf(features.segmentAt(seconds)),
        features.levelOver(seconds + levelFrom, seconds + levelFrom + LEVEL_SECONDS));
  }

  private DjFeatures traitsOf(DjSong disc) {
    DjFeatures features =
        requireNonNullElseGet(
            heard.remove(disc.key()), () -> new DjFeatures(library.sound(disc.key())));
    heard.put(disc.key(), features);
    if (heard.size() > REMEMBERED_SONGS) {
      heard.remove(heard.keySet().iterator().next());
    }
    return features;
  }
}
