package mosaic.assist.mashup;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.assist.mashup.MashupPlan.VocalPart;
import mosaic.assist.recommend.SongOutline;
import mosaic.recipe.Master;
import org.jspecify.annotations.Nullable;

/**
 * Ranks voices and backings for each other. Outlines alone make a short list, and only those songs
 * are listened to, for their swing and their sung notes. Every list has the best first.
 */
public final class PairRanker {
  private static final int SHORT_LIST = 12;

  /** With neither song given, this many voices are each tried with this many backings. */
  private static final int MOST_VOICES = 40;

  private static final int MOST_BACKINGS = 60;

  /** One voice that fits everything must not fill the list. */
  private static final int PAIRS_PER_VOICE = 2;

  /** A voice needs this much to fill two minutes without too many repeats. */
  private static final double LEAST_SUNG_SECONDS = 25;

  private static final double ENOUGH_SUNG_SECONDS = 80;

  private static final double CHORDS_WEIGHT = 0.55;
  private static final double TEMPO_WEIGHT = 0.13;
  private static final double KEY_WEIGHT = 0.1;
  private static final double CONFIDENCE_WEIGHT = 0.12;
  private static final double LENGTH_WEIGHT = 0.1;

  /** Swings that differ by less than this are the same feel. */
  private static final double SAME_SWING = 0.2;

  private static final double SWING_COST = 0.4;

  private final MashupLibrary library;
  private final Map<String, SongOutline> outlines;
  private final Map<String, VoiceFit> voices = new HashMap<>();
  private final Map<String, Double> swings = new HashMap<>();

  public PairRanker(MashupLibrary library) {
    this.library = library;
    this.outlines = library.outlines();
  }

  /** The pairs that fit, with either song given, or both, or neither. */
  public List<MashupPair> rank(@Nullable String voice, @Nullable String backing) {
    Stream<MashupPair> rough;
    if (backing != null) {
      rough =
          (voice == null ? singers() : Stream.of(voice))
              .flatMap(it -> byOutlines(it, backing).stream());
    } else if (voice != null) {
      rough = outlines.keySet().stream().flatMap(it -> byOutlines(voice, it).stream());
    } else {
      rough =
          singers()
              .sorted(comparingDouble(key -> -outline(key).confidence()))
              .limit(MOST_VOICES)
              .flatMap(
                  it ->
                      bestFirst(nearestInTempo(it).flatMap(other -> byOutlines(it, other).stream()))
                          .limit(PAIRS_PER_VOICE));
    }
    return bestFirst(bestFirst(rough).limit(SHORT_LIST).flatMap(pair -> bySound(pair).stream()))
        .toList();
  }

  private Stream<String> singers() {
    return outlines.keySet().stream().filter(key -> outline(key).isSung());
  }

  private Stream<String> nearestInTempo(String voice) {
    double bpm = outline(voice).bpm();
    record Near(String key, double distance) {}
    return outlines.entrySet().stream()
        .map(
            it ->
                new Near(
                    it.getKey(),
                    Math.abs(Math.IEEEremainder(Math.log(it.getValue().bpm() / bpm), Math.log(2)))))
        .sorted(comparingDouble(Near::distance))
        .limit(MOST_BACKINGS)
        .map(Near::key);
  }

  private Optional<MashupPair> byOutlines(String voice, String backing) {
    return score(voice, backing, new VoiceFit(outline(voice)), 0);
  }

  private Optional<MashupPair> bySound(MashupPair pair) {
    VoiceFit fit =
        voices.computeIfAbsent(pair.voice(), key -> VoiceFit.of(key, outline(key), library));
    // At half or double time, one song's off-beats are the other's beats.
    boolean sameBeat = Master.rateFor(outline(pair.backing()).bpm(), fit.song().bpm()) == 1;
    double swing = sameBeat ? Math.abs(swingOf(pair.voice()) - swingOf(pair.backing())) : 0;
    return score(pair.voice(), pair.backing(), fit, Math.max(0, swing - SAME_SWING));
  }

  private Optional<MashupPair> score(
      String voice, String backing, VoiceFit fit, double swingApart) {
    Pairing pairing = Pairing.of(fit.song(), outline(backing)).orElse(null);
    if (voice.equals(backing) || pairing == null || pairing.tempoDistance() > 1) {
      return Optional.empty();
    }
    var choices = new BackingChoices(pairing);
    List<VocalPart> parts = VocalParts.of(voice, fit.song(), pairing);
    int bars = parts.stream().mapToInt(VocalPart::bars).sum();
    if (choices.isEmpty() || pairing.secondsOf(bars) < LEAST_SUNG_SECONDS) {
      return Optional.empty();
    }
    double agreement = 0;
    for (VocalPart part : parts) {
      var best =
          choices
              .under(part, fit)
              .max(comparingDouble(BackingChoices.BackingRun::score))
              .orElseThrow();
      agreement += best.agreement() * part.bars() / bars;
    }
    int shift = Math.abs(pairing.backingShift()) + 2 * Math.abs(pairing.voiceShift());
    double score =
        CHORDS_WEIGHT * agreement
            + TEMPO_WEIGHT * (1 - pairing.tempoDistance())
            + KEY_WEIGHT * (1 - shift / 8.0)
            + CONFIDENCE_WEIGHT * fit.song().confidence() * pairing.backing().confidence()
            + LENGTH_WEIGHT * Math.min(1, pairing.secondsOf(bars) / ENOUGH_SUNG_SECONDS)
            - SWING_COST * swingApart;
    return Optional.of(
        new MashupPair(voice, backing, score, reason(pairing, agreement, swingApart > 0)));
  }

  private static String reason(Pairing pairing, double agreement, boolean swingsDiffer) {
    long percent =
        Math.round(
            100 * Math.abs(pairing.backing().bpm() / pairing.rate() / pairing.voice().bpm() - 1));
    var facts = new ArrayList<String>();
    facts.add("Harmony " + Math.round(100 * agreement) + "%");
    facts.add(
        (percent == 0 ? "the same tempo" : "tempos " + percent + "% apart")
            + (pairing.rate() == 1
                ? ""
                : pairing.rate() < 1 ? " at half time" : " at double time"));
    facts.add(
        pairing.backingShift() == 0
            ? "no change of key"
            : "the band moves " + semitones(pairing.backingShift()));
    if (pairing.voiceShift() != 0) {
      facts.add("the voice moves " + semitones(pairing.voiceShift()));
    }
    if (swingsDiffer) {
      facts.add("one swings more");
    }
    return String.join(", ", facts);
  }

  private static String semitones(int shift) {
    return Math.abs(shift)
        + (Math.abs(shift) == 1 ? " semitone " : " semitones ")
        + (shift > 0 ? "up" : "down");
  }

  private double swingOf(String song) {
    return swings.computeIfAbsent(
        song,
        key ->
            Swing.of(requireNonNull(library.song(key).metadata()).grid(), library.lowSound(key)));
  }

  private SongOutline outline(String key) {
    return requireNonNull(outlines.get(key), key);
  }

  private static Stream<MashupPair> bestFirst(Stream<MashupPair> pairs) {
    return pairs.sorted(comparingDouble(MashupPair::score).reversed());
  }
}
