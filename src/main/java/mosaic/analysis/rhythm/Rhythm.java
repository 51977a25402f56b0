package mosaic.analysis.rhythm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.audio.Pcm;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Meter;
import mosaic.music.Span;

/**
 * A song's beats, counted into bars.
 *
 * @param meters the meter of each bar
 * @param strength how clearly the beats are detected, from 0 to 1, whatever their tempo
 */
public record Rhythm(BeatGrid grid, List<Meter> meters, double strength) {
  /** A beat's confidence is drawn from this many beats to either side. */
  private static final int NEIGHBOURS = 8;

  /** The networks say no more than this even of a drum machine. */
  private static final double CLEAREST = 0.8;

  /**
   * Finds the best grid, however weak the pulse. It is empty only if the sound is too short.
   *
   * @param chordChanges gives, for the times of beats, the probability of a new chord on each
   */
  public static Rhythm of(
      BeatActivations activations,
      MelSpectrogram mel,
      Pcm mono,
      Span audible,
      OptionalDouble taggedBpm,
      UnaryOperator<double[]> chordChanges) {
    double[] times = BeatTimes.of(activations, mono, audible, taggedBpm);
    if (times.length < 2) {
      return new Rhythm(BeatGrid.EMPTY, List.of(), 0);
    }
    List<BarPosition> places =
        DownbeatDecoder.count(
            Arrays.stream(times).mapToObj(activations::placesAt).toArray(float[][]::new),
            chordChanges.apply(times),
            Subdivision.inTriplets(mel, times));
    var beats = new ArrayList<Beat>();
    for (int i = 0; i < times.length; i++) {
      beats.add(new Beat(times[i], places.get(i).beat(), confidence(activations, times, i, false)));
    }
    List<Meter> meters =
        places.stream().filter(BarPosition::startsBar).map(BarPosition::meter).toList();
    return new Rhythm(new BeatGrid(beats), meters, strength(activations, times));
  }

  /** High where the beats around are clearly heard and no other tempo is a rival. */
  static double confidence(
      BeatActivations activations, double[] times, int beat, boolean tempoIsKnown) {
    int first = Math.max(0, beat - NEIGHBOURS);
    int last = Math.min(times.length - 1, beat + NEIGHBOURS);
    double strength = strength(activations, Arrays.copyOfRange(times, first, last + 1));
    double beatSeconds = (times[last] - times[first]) / (last - first);
    double support =
        tempoIsKnown ? 1 : activations.tempoSupport(times[first], times[last], beatSeconds)[0];
    return Math.min(1, strength * Math.sqrt(support) / CLEAREST);
  }

  private static double strength(BeatActivations activations, double[] times) {
    return Arrays.stream(times).map(activations::strengthAt).average().orElseThrow();
  }
}
