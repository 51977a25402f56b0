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
 * Finds the recordings that a clip is from, or that have its backing, in any key.
 *
 * <p>The index answers at once, but only for a word that has come through whole, which a new voice
 * seldom leaves. A scan of every frame finds those too, and takes time in step with the library.
 */
public final class FingerprintSearch {
  public static final double SHORTEST_SECONDS = 2;

  private static final int MOST_SEMITONES = 6;
  private static final double PROBE_SECONDS = 10;
  private static final int MOST_PROBES = 6;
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

  /** How to search; the others are there to be compared with {@link #BEST}. */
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

  /** A quick search of all recordings, which finds only those that are the clip's very sound. */
  public static FingerprintSearch forCopies(FingerprintIndex index) {
    return new FingerprintSearch(index, key -> true, Method.INDEX_IN_ONE_KEY);
  }

  /**
   * The places of a clip, the best first.
   *
   * @param clip mono at {@link Fingerprint#SAMPLE_RATE}; of a long one, parts are taken
   */
  public List<Match> find(Pcm clip) {
    double reach = Math.min(SubFingerprints.REACH_SECONDS, clip.seconds() / 2);
    return find(new Span(reach, clip.seconds() - reach), span -> QueryWindow.in(clip, span));
  }

  /** The places of a stretch that is known only by its fingerprint, which finds fewer. */
  public List<Match> find(Fingerprint clip) {
    return find(clip.span(), span -> QueryWindow.in(clip, span));
  }

  /** The keys of the recordings that {@link #find(Fingerprint)} finds. */
  public Set<String> keysOf(Fingerprint clip) {
    return find(clip).stream().map(Match::key).collect(toSet());
  }

  private List<Match> find(Span clip, Function<Span, QueryWindow> listener) {
    List<TransposedQuery> probes =
        partsOf(clip).parallelStream()
            .map(listener)
            .filter(heard -> heard.soundingFrames() >= FEWEST_FRAMES)
            .flatMap(
                heard ->
                    IntStream.rangeClosed(-method.semitones, method.semitones)
                        .mapToObj(transpose -> new TransposedQuery(heard, transpose, method.bands)))
            .toList();
    var matches = new ArrayList<Match>();
    if (method.looksUp) {
      List<IndexSegment> segments = index.segments();
      matches.addAll(probes.parallelStream().flatMap(probe -> lookUp(probe, segments)).toList());
    }
    List<String> keys = method.scans ? index.keys().stream().filter(allowed).toList() : List.of();
    if (matches.isEmpty() || keys.size() <= ALWAYS_SCANNED) {
      matches.addAll(
          keys.parallelStream()
              .flatMap(key -> probes.stream().flatMap(probe -> scan(probe, key)))
              .toList());
    }
    return ranked(matches);
  }

  private static List<Span> partsOf(Span clip) {
    double seconds = clip.end() - clip.start();
    double length = Math.min(PROBE_SECONDS, seconds);
    int count = (int) Math.max(1, Math.min(MOST_PROBES, Math.round(seconds / PROBE_SECONDS)));
    return IntStream.range(0, count)
        .mapToDouble(i -> clip.start() + (seconds - length) * (i + 0.5) / count)
        .mapToObj(start -> new Span(start, start + length))
        .toList();
  }

  private Stream<Match> lookUp(TransposedQuery probe, List<IndexSegment> segments) {
    return probe.lookUp(segments, probe.isTransposed() ? FLIPS_IN_OTHER_KEYS : FLIPS).stream()
        .filter(allowed)
        .flatMap(key -> scan(probe, key));
  }

  private Stream<Match> scan(TransposedQuery probe, String key) {
    return probe.scan(key, index.tonesOf(key)).stream();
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
