package mosaic.analysis.rhythm;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import mosaic.audio.Pcm;
import mosaic.music.Span;

/** Turns a pulse into the times of beats: exact for a machine, and following for players. */
final class BeatTimes {
  /** A beat counts as inside the sound if it is no further than this before its start. */
  private static final double LEAD_SECONDS = 0.04;

  private BeatTimes() {}

  static double[] of(BeatActivations pulse, Pcm mono, Span audible) {
    var heard = DetectedBeats.near(BeatDecoder.through(pulse, BeatHints.NONE), pulse);
    return Arrays.stream(fitted(heard, pulse, mono))
        .filter(time -> time >= audible.start() - LEAD_SECONDS && time < audible.end())
        // A hit on the very first sample may be measured a little before it.
        .map(time -> Math.max(0, time))
        .toArray();
  }

  /** An exact tempo, which runs through all of the sound, or else the beats smoothed. */
  static double[] fitted(DetectedBeats tracked, BeatActivations pulse, Pcm mono) {
    DetectedBeats heard = tracked;
    if (heard.count() < ConstantTempo.FEWEST_BEATS) {
      return VariableTempo.smooth(heard);
    }
    var tempo = ConstantTempo.nearest(heard);
    if (tempo.revealsOffbeats(heard)) {
      heard = DetectedBeats.near(tempo.beats(0, mono.seconds()), pulse);
    }
    return tempo.explains(heard)
        ? AttackAligner.align(tempo.beats(-tempo.period(), mono.seconds()), mono)
        : inParts(heard, mono);
  }

  private static double[] inParts(DetectedBeats heard, Pcm mono) {
    double[] played = VariableTempo.smooth(heard);
    DoubleStream.Builder beats = DoubleStream.builder();
    int done = 0;
    for (ConstantTempoRun run : ConstantTempoRun.in(heard)) {
      double margin = run.tempo().period() / 2;
      double[] exact =
          run.tempo().beats(heard.time(run.from()) - margin, heard.time(run.to() - 1) + margin);
      Arrays.stream(played, done, run.from()).forEach(beats);
      Arrays.stream(AttackAligner.align(exact, mono)).forEach(beats);
      done = run.to();
    }
    Arrays.stream(played, done, played.length).forEach(beats);
    return beats.build().toArray();
  }
}
