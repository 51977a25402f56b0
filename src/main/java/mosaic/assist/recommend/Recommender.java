package mosaic.assist.recommend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/** Searches song outlines for a chord progression. Results are sorted best first. */
public final class Recommender {
  private static final int MOST = 60;
  private static final int MOST_PER_SONG = 3;

  /** Half the points are to be had from substitutes alone, and chance gives about a third. */
  private static final double LEAST_LIKENESS = 0.5;

  private static final double LEAST_TYPED_LIKENESS = 0.75;
  private static final int FOLLOWING_BARS = 16;
  private static final Comparator<Suggestion> BEST_FIRST =
      Comparator.comparingDouble(Suggestion::score)
          .reversed()
          .thenComparing(Suggestion::song)
          .thenComparingInt(Suggestion::from);

  private final Map<String, SongOutline> songs;
  private final SuggestionTarget target;
  private final ToDoubleFunction<String> groove;

  /** Receives the matches in one song. */
  private interface MatchSink {
    void add(int from, int to, int points);
  }

  /** Searches one song for positions that score at least {@code leastPoints}. */
  private interface Scan {
    void through(SongOutline song, int leastPoints, MatchSink matches);
  }

  public Recommender(Map<String, SongOutline> songs, SuggestionTarget target) {
    this(songs, target, song -> 1);
  }

  /** Breaks ties by {@code groove}, each song's style similarity from 0 to 1. */
  public Recommender(
      Map<String, SongOutline> songs, SuggestionTarget target, ToDoubleFunction<String> groove) {
    this.groove = groove;
    this.songs = songs;
    this.target = target;
  }

  /** The parts that can be played together with a progression that starts on a downbeat. */
  public List<Suggestion> over(Progression wanted) {
    return over(wanted, WantedPart.ANY);
  }

  /** The same for a voice or a backing. Where no voice fits, any part that does is offered. */
  public List<Suggestion> over(Progression wanted, WantedPart part) {
    List<Suggestion> found = matching(new ProgressionMatcher(wanted), part);
    return found.isEmpty() && part == WantedPart.VOICE ? over(wanted) : found;
  }

  private List<Suggestion> matching(ProgressionMatcher matcher, WantedPart part) {
    return best(
        matcher,
        part,
        LEAST_LIKENESS,
        (song, least, matches) -> {
          double rate = target.rateFor(song);
          int beats = (int) Math.ceil(matcher.length() * rate);
          for (int bar = 0; bar < song.bars(); bar++) {
            int points = matcher.pointsAt(song.symbols(), song.startOf(bar), rate, least);
            if (points >= least
                && song.zoneOf(bar).meter().equals(target.meter())
                && part.isIn(song, song.startOf(bar), song.startOf(bar) + beats)) {
              matches.add(song.startOf(bar), song.startOf(bar) + beats, points);
            }
          }
        });
  }

  /** The sections that follow a progression like this one in their own songs. */
  public List<Suggestion> after(Progression ending) {
    var matcher = new ProgressionMatcher(ending);
    return best(
        matcher,
        WantedPart.ANY,
        LEAST_LIKENESS,
        (song, least, matches) -> {
          double rate = target.rateFor(song);
          for (SongOutline.Passage next : song.sections()) {
            int start = song.startOf(next.first());
            int points =
                matcher.pointsAt(
                    song.symbols(), start - (int) Math.ceil(matcher.length() * rate), rate, least);
            if (points >= least && song.zoneOf(next.first()).meter().equals(target.meter())) {
              matches.add(
                  start, song.startOf(Math.min(next.end(), next.first() + FOLLOWING_BARS)), points);
            }
          }
        });
  }

  /** The parts that have these chords one after another, however long each lasts. */
  public List<Suggestion> withChanges(Progression changes) {
    var matcher = new ProgressionMatcher(changes);
    return best(
        matcher,
        WantedPart.ANY,
        LEAST_TYPED_LIKENESS,
        (song, least, matches) -> {
          byte[] beats = song.symbols();
          byte[] chords = new byte[beats.length];
          int[] starts = new int[beats.length + 1];
          int count = 0;
          for (int beat = 0; beat < beats.length; beat++) {
            if (beat == 0 || beats[beat] != beats[beat - 1]) {
              chords[count] = beats[beat];
              starts[count++] = beat;
            }
          }
          starts[count] = beats.length;
          for (int i = 0; i + matcher.length() <= count && song.bars() > 0; i++) {
            int points = matcher.pointsAt(chords, i, 1, least);
            if (points >= least) {
              matches.add(starts[i], starts[i + matcher.length()], points);
            }
          }
        });
  }

  private List<Suggestion> best(
      ProgressionMatcher matcher, WantedPart part, double leastLikeness, Scan scan) {
    var kept = new PriorityQueue<>(BEST_FIRST.reversed());
    if (matcher.most() == 0) {
      return List.of();
    }
    for (Map.Entry<String, SongOutline> song : songs.entrySet()) {
      // Once the list is full, the raised threshold rejects most positions after a few beats.
      double least = kept.size() < MOST ? leastLikeness : kept.element().likeness();
      var found = new ArrayList<Suggestion>();
      scan.through(
          song.getValue(),
          (int) Math.ceil(least * matcher.most() - 1e-6),
          (from, to, points) ->
              found.add(
                  suggestion(
                      song.getKey(), song.getValue(), part, from, to, points, matcher.most())));
      found.sort(BEST_FIRST);
      var apart = new ArrayList<Suggestion>();
      for (Suggestion each : found) {
        if (apart.size() < MOST_PER_SONG && apart.stream().noneMatch(each::overlaps)) {
          apart.add(each);
        }
      }
      kept.addAll(apart);
      while (kept.size() > MOST) {
        kept.remove();
      }
    }
    return kept.stream().sorted(BEST_FIRST).toList();
  }

  private Suggestion suggestion(
      String key, SongOutline song, WantedPart part, int from, int to, int points, int most) {
    int bar = song.barOf(from);
    int shift = song.zoneOf(bar).shiftInto(target.key());
    double speed = target.bpm() * target.rateFor(song) / song.bpm();
    boolean starts = false;
    boolean whole = false;
    for (SongOutline.Passage section : song.sections()) {
      if (song.startOf(section.first()) == from) {
        starts = true;
        whole = song.startOf(section.end()) == to;
      }
    }
    // From 0 to 1. It is scaled to less than one substitute's points, so it only breaks ties.
    double cost =
        0.45 * Math.min(1, Math.abs(Math.log(speed)) / Math.log(1.5))
            + 0.3 * Math.abs(shift) / 6
            + (whole ? 0 : starts ? 0.1 : 0.25);
    return new Suggestion(
        key,
        bar + 1,
        from,
        to,
        (double) points / most,
        shift,
        speed,
        whole,
        part.soundOf(song),
        (points - 3.5 * cost - (1 - groove.applyAsDouble(key))) / most);
  }
}
