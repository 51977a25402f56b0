package mosaic.analysis.rhythm;

import java.util.Arrays;
import mosaic.audio.Pcm;
import mosaic.music.Span;

/** Turns a pulse into the times of beats: exact for a machine, and following for players. */
final class BeatTimes {
  /** A beat counts as inside the sound if it is no further than this before its start. */
  private static final double LEAD_SECONDS = 0.04;

  /** Keeps the fits defined where nothing at all is heard. */
  private static final double LEAST_WEIGHT = 1e-3;

  private BeatTimes() {}

  static double[] of(Pulse pulse, Pcm mono, Span audible) {
    double[] heard =
        Arrays.stream(BeatPath.through(pulse)).mapToDouble(pulse::peakSeconds).toArray();
    double[] weights =
        Arrays.stream(heard).map(t -> LEAST_WEIGHT + Math.pow(pulse.strengthAt(t), 2)).toArray();
    double[] fitted =
        SteadyTempo.of(heard, weights)
            .map(tempo -> tempo.beats(-tempo.period(), audible.end()))
            .orElseGet(() -> PlayedTempo.smooth(heard, weights));
    double lag = Attacks.lag(mono, fitted);
    return Arrays.stream(fitted)
        .map(time -> time + lag)
        .filter(time -> time >= audible.start() - LEAD_SECONDS && time < audible.end())
        // A hit on the very first sample may be measured a little before it.
        .map(time -> Math.max(0, time))
        .toArray();
  }
}
