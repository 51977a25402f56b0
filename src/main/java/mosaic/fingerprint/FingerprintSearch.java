package mosaic.fingerprint;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.music.Span;

/**
 * Finds the recordings that a clip comes from, or that share its backing, in any key.
 *
 * <p>The index is fast, but needs a word with no bit errors, which is rare under a different voice.
 * A linear scan of every frame finds those matches too.
 */
public final class FingerprintSearch {
  public static final double SHORTEST_SECONDS = 2;

  private static final int MOST_SEMITONES = 6;
  private static final double WINDOW_SECONDS = 10;
  private static final int MOST_WINDOWS = 6;
  private static final int FEWEST_FRAMES = 40;
  private static final int FLIPS = 4;
  private static final int FLIPS_IN_OTHER_KEYS = 1;

  /** With more recordings than this, the scan runs only if the index has found nothing. */
  private static final int ALWAYS_SCANNED = 300;

  private static final int MOST_PLACES = 16;
  private static final double APART_SECONDS = 0.2;

  /** A repeat is listed if its score comes this near to the best place's. */
  private static final double REPEAT_SLACK = 0.2;

  private final FingerprintIndex index;
  private final Predicate<String> allowed;
  private final Method method;

  /** Search strategies. Some exist only for benchmarks against {@link #BEST}. */
  enum Method {
    INDEX_IN_ONE_KEY(true, false, 0, -1L),
    INDEX(true, false, MOST_SEMITONES, -1L),
    SCAN(false, true, MOST_SEMITONES, -1L),
    SCAN_WITHOUT_VOICE(false, true, MOST_SEMITONES, ~SubFingerprints.VOCAL_BITS),
    BEST(true, true, MOST_SEMITONES, ~SubFingerprints.VOCAL_BITS);

    private final boolean looksUp;
    private final boolean scans;
    private final int semitones;
    private final long bands;

    Method(boolean looksUp, boolean scans, int semitones, long bands) {
      this.looksUp = looksUp;
      this.scans = scans;
      this.semitones = semitones;
      this.bands = bands;
    }
  }

  FingerprintSearch(FingerprintIndex index, Predicate<String> allowed, Method method) {
    this.index = index;
    this.allowed = allowed;
    this.method = method;
  }

  /** A search of the recordings whose keys are {@code allowed}. */
  public static FingerprintSearch among(FingerprintIndex index, Predicate<String> allowed) {
    return new FingerprintSearch(index, allowed, Method.BEST);
  }

  /** A quick search of all recordings that finds only copies, not covers or transpositions. */
  public static FingerprintSearch forCopies(FingerprintIndex index) {
    return new FingerprintSearch(index, key -> true, Method.INDEX_IN_ONE_KEY);
  }

  /**
   * The matches of a clip, best first.
   *
   * @param clip mono at {@link Fingerprint#SAMPLE_RATE}; a long one is sampled in several windows
   */
  public List<Match> find(Pcm clip) {
    double reach = Math.min(SubFingerprints.REACH_SECONDS, clip.seconds() / 2);
    return find(new Span(reach, clip.seconds() - reach), span -> QueryWindow.in(clip, span));
  }

  /** Searches by a fingerprint alone. Without the bits' margins, it finds fewer matches. */
  public List<Match> find(Fingerprint clip) {
    return find(clip.span(), span -> QueryWindow.in(clip, span));
  }

  /** The keys of the recordings that {@link #find(Fingerprint)} finds. */
  public Set<String> keysOf(Fingerprint clip) {
    return find(clip).stream().map(Match::key).collect(toSet());
  }

  private List<Match> find(Span clip, Function<Span, QueryWindow> windowAt) {
    List<TransposedQuery> queries =
        partsOf(clip).parallelStream()
            .map(windowAt)
            .filter(window -> window.soundingFrames() >= FEWEST_FRAMES)
            .flatMap(
                window ->
                    IntStream.rangeClosed(-method.semitones, method.semitones)
                        .mapToObj(
                            transpose -> new TransposedQuery(window, transpose, method.bands)))
            .toList();
    var matches = new ArrayList<Match>();
    if (method.looksUp) {
      List<IndexSegment> segments = index.segments();
      matches.addAll(queries.parallelStream().flatMap(query -> lookUp(query, segments)).toList());
    }
    List<String> keys = method.scans ? index.keys().stream().filter(allowed).toList() : List.of();
    if (matches.isEmpty() || keys.size() <= ALWAYS_SCANNED) {
      matches.addAll(
          keys.parallelStream()
              .flatMap(key -> queries.stream().flatMap(query -> scan(query, key)))
              .toList());
    }
    return ranked(matches);
  }

  private static List<Span> partsOf(Span clip) {
    double seconds = clip.end() - clip.start();
    double length = Math.min(WINDOW_SECONDS, seconds);
    int count = (int) Math.max(1, Math.min(MOST_WINDOWS, Math.round(seconds / WINDOW_SECONDS)));
    return IntStream.range(0, count)
        .mapToDouble(i -> clip.start() + (seconds - length) * (i + 0.5) / count)
        .mapToObj(start -> new Span(start, start + length))
        .toList();
  }

  private Stream<Match> lookUp(TransposedQuery query, List<IndexSegment> segments) {
    return query.lookUp(segments, query.isTransposed() ? FLIPS_IN_OTHER_KEYS : FLIPS).stream()
        .filter(allowed)
        .flatMap(key -> scan(query, key));
  }

  private Stream<Match> scan(TransposedQuery query, String key) {
    return query.scan(key, index.spectralBitsOf(key)).stream();
  }

  /** Keeps each recording's best key, and in that its best places. */
  private static List<Match> ranked(List<Match> matches) {
    var kept = new ArrayList<Match>();
    var byKey = new HashMap<String, List<Match>>();
    Comparator<Match> order =
        Comparator.comparingDouble(Match::score)
            .reversed()
            .thenComparing(Match::key)
            .thenComparingDouble(Match::offset);
    for (Match match : matches.stream().sorted(order).toList()) {
      List<Match> places = byKey.computeIfAbsent(match.key(), key -> new ArrayList<>());
      if (places.size() < MOST_PLACES
          && places.stream().allMatch(better -> isRepeat(match, better))) {
        places.add(match);
        kept.add(match);
      }
    }
    return kept;
  }

  private static boolean isRepeat(Match match, Match better) {
    return match.transpose() == better.transpose()
        && match.score() >= better.score() - REPEAT_SLACK
        && Math.abs(match.offset() - better.offset()) > APART_SECONDS;
  }
}
