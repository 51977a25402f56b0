package mosaic.analysis.rhythm;

import static mosaic.analysis.signal.MelSpectrogram.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.music.Beat;
import mosaic.music.Span;

/** What a curator has told the beat tracker: some beats, and perhaps roughly the tempo. */
public final class BeatHints {
  static final BeatHints NONE = new BeatHints(new double[0], OptionalDouble.empty());

  /** In nats: more than any chain could gain by passing a held beat by. */
  private static final double HELD_GAIN = 1000;

  /** The tempo may drift this far from the given one, in doublings, before it costs anything. */
  private static final double FREE_DOUBLINGS = 0.2;

  private static final double COST_PER_DOUBLING = 100;

  /** An exact tempo is kept if it passes this near to every held beat. */
  private static final double AGREES_SECONDS = 0.04;

  private final double[] held;
  private final OptionalDouble beatSeconds;
  private final BitSet heldFrames = new BitSet();

  public BeatHints(double[] held, OptionalDouble beatSeconds) {
    this.held = held.clone();
    this.beatSeconds = beatSeconds;
    Arrays.stream(held)
        .forEach(time -> heldFrames.set((int) Math.round(Math.max(0, time) * FRAMES_PER_SECOND)));
  }

  /** The beats of a stretch, uncounted. The held ones are among them, exactly. */
  public List<Beat> track(BeatActivations activations, Pcm mono, Span span) {
    if (beatSeconds.stream().anyMatch(seconds -> !BeatDecoder.canFollow(seconds))) {
      throw new IllegalArgumentException(
          "the tracker follows 48 to 230 BPM; halve or double the beats first");
    }
    double[] path = withHeld(BeatDecoder.through(activations, this), span);
    var detected = DetectedBeats.near(path, activations).holding(path, held);
    double[] fitted = BeatTimes.fitted(detected, activations, mono);
    boolean agrees =
        Arrays.stream(held)
            .allMatch(time -> Math.abs(fitted[nearest(fitted, time)] - time) < AGREES_SECONDS);
    double[] times = withHeld(agrees ? fitted : VariableTempo.smooth(detected), span);
    return IntStream.range(0, times.length)
        .mapToObj(
            i ->
                new Beat(
                    times[i],
                    Beat.UNCOUNTED,
                    times.length < 2
                        ? 0
                        : Rhythm.confidence(activations, times, i, beatSeconds.isPresent())))
        .toList();
  }

  double gainAt(int frame) {
    return heldFrames.get(frame) ? HELD_GAIN : 0;
  }

  /** What each length of beat gains, if the tempo was given. */
  Optional<double[]> gainsOf(double[] lengths) {
    return beatSeconds.stream()
        .mapToObj(
            given ->
                Arrays.stream(lengths)
                    .map(length -> Math.abs(Math.log(length / given)) / Math.log(2))
                    .map(doublings -> -COST_PER_DOUBLING * Math.max(0, doublings - FREE_DOUBLINGS))
                    .toArray())
        .findAny();
  }

  /** The times inside the span, where each held beat takes the place of any that is next to it. */
  private double[] withHeld(double[] times, Span span) {
    DoubleStream free =
        Arrays.stream(times)
            .filter(span::contains)
            .filter(time -> Math.abs(held[nearest(held, time)] - time) > 3 * AGREES_SECONDS);
    return DoubleStream.concat(free, Arrays.stream(held)).sorted().toArray();
  }

  private static int nearest(double[] sorted, double time) {
    int found = Arrays.binarySearch(sorted, time);
    int after = Math.min(found >= 0 ? found : -found - 1, sorted.length - 1);
    return after > 0 && time - sorted[after - 1] < sorted[after] - time ? after - 1 : after;
  }
}
