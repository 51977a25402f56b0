package mosaic.analysis.rhythm;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import mosaic.audio.Pcm;
import mosaic.music.Span;

/**
 * Turns beat activations into beat times: a constant tempo for programmed music, and a smoothed one
 * for played music.
 */
final class BeatTimes {
  /** A beat counts as inside the sound if it is no further than this before its start. */
  private static final double LEAD_SECONDS = 0.04;

  private BeatTimes() {}

  static double[] of(
      BeatActivations activations, Pcm mono, Span audible, OptionalDouble taggedBpm) {
    double[] path = BeatDecoder.through(activations, BeatHints.NONE);
    OptionalDouble better = MetricalLevel.better(path, activations, audible, taggedBpm);
    if (better.isPresent()) {
      path = BeatDecoder.through(activations, new BeatHints(new double[0], better));
    }
    var detected = DetectedBeats.near(path, activations);
    return Arrays.stream(fitted(detected, activations, mono))
        .filter(time -> time >= audible.start() - LEAD_SECONDS && time < audible.end())
        // A hit on the very first sample may be measured a little before it.
        .map(time -> Math.max(0, time))
        .toArray();
  }

  /** An exact tempo, which runs through all of the sound, or else the beats smoothed. */
  static double[] fitted(DetectedBeats tracked, BeatActivations activations, Pcm mono) {
    DetectedBeats detected = tracked;
    if (detected.count() < ConstantTempo.FEWEST_BEATS) {
      return VariableTempo.smooth(detected);
    }
    var tempo = ConstantTempo.nearest(detected);
    if (tempo.revealsOffbeats(detected)) {
      detected = DetectedBeats.near(tempo.beats(0, mono.seconds()), activations);
    }
    return tempo.explains(detected)
        ? AttackAligner.align(tempo.beats(-tempo.period(), mono.seconds()), mono)
        : inParts(detected, mono);
  }

  private static double[] inParts(DetectedBeats detected, Pcm mono) {
    double[] played = VariableTempo.smooth(detected);
    DoubleStream.Builder beats = DoubleStream.builder();
    int done = 0;
    for (ConstantTempoRun run : ConstantTempoRun.in(detected)) {
      double margin = run.tempo().period() / 2;
      double[] exact =
          run.tempo()
              .beats(detected.time(run.from()) - margin, detected.time(run.to() - 1) + margin);
      Arrays.stream(played, done, run.from()).forEach(beats);
      Arrays.stream(AttackAligner.align(exact, mono)).forEach(beats);
      done = run.to();
    }
    Arrays.stream(played, done, played.length).forEach(beats);
    return beats.build().toArray();
  }
}
