package mosaic.analysis.harmony;

import static mosaic.analysis.signal.PitchSpectrogram.BANDS_PER_SEMITONE;
import static mosaic.analysis.signal.PitchSpectrogram.FRAMES_PER_SECOND;
import static mosaic.analysis.signal.PitchSpectrogram.PITCH_CLASSES;
import static mosaic.analysis.signal.PitchSpectrogram.SEMITONES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.analysis.network.Network;
import mosaic.analysis.signal.FeatureFrames;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.analysis.signal.Series;
import mosaic.music.Chord;
import mosaic.music.PitchClass;
import mosaic.music.Quality;
import mosaic.music.Span;

/** The chord network's output: the probability of each chord in each frame. */
public final class ChordActivations {
  /** The network's classes are each of these on each root from C, and then no chord. */
  static final List<Quality> QUALITIES =
      List.of(
          Quality.MAJOR,
          Quality.DOMINANT_7,
          Quality.MAJOR_7,
          Quality.MINOR,
          Quality.MINOR_7,
          Quality.SUSPENDED_2,
          Quality.SUSPENDED_4,
          Quality.DIMINISHED,
          Quality.HALF_DIMINISHED_7,
          Quality.AUGMENTED);

  static final int NO_CHORD = QUALITIES.size() * PITCH_CLASSES;

  private static final Network NETWORK = Network.named("chords");

  private final FeatureFrames probabilities;

  /** Takes probabilities by class and frame. */
  ChordActivations(float[][] probabilities) {
    this.probabilities = new FeatureFrames(probabilities, FRAMES_PER_SECOND);
  }

  public static ChordActivations of(PitchSpectrogram pitches) {
    float[][] rows = NETWORK.apply(bySemitone(pitches), SEMITONES);
    float[] classes = new float[NO_CHORD + 1];
    for (int frame = 0; frame < pitches.frames(); frame++) {
      Arrays.fill(classes, 0);
      for (int row = 0; row < rows.length; row++) {
        // The last channel scores no chord, once for each root.
        classes[Math.min(row, NO_CHORD)] += rows[row][frame];
      }
      classes[NO_CHORD] /= PITCH_CLASSES;
      Series.softmax(classes);
      for (int chord = 0; chord < classes.length; chord++) {
        rows[chord][frame] = classes[chord];
      }
    }
    return new ChordActivations(Arrays.copyOf(rows, classes.length));
  }

  /** The share of a stretch, from 0 to 1, in which some chord sounds. */
  public double tonalShare(Span span) {
    return 1 - mean(span.start(), span.end())[NO_CHORD];
  }

  /** The likeliest chords over a stretch, best first. */
  public List<Chord> likeliest(Span span, int count) {
    float[] classes = mean(span.start(), span.end());
    return IntStream.range(0, classes.length)
        .boxed()
        .sorted(Comparator.comparingDouble(chord -> -classes[chord]))
        .limit(count)
        .map(ChordActivations::chord)
        .toList();
  }

  /** For each beat, from 0 to 1, how far the chord on it differs from that on the beat before. */
  public double[] changesOn(double[] beats) {
    double[] changes = new double[beats.length];
    for (int beat = 1; beat + 1 < beats.length; beat++) {
      float[] before = Triads.of(mean(beats[beat - 1], beats[beat]));
      float[] after = Triads.of(mean(beats[beat], beats[beat + 1]));
      for (int triad = 0; triad < before.length; triad++) {
        changes[beat] += Math.abs(after[triad] - before[triad]) / 2;
      }
    }
    return changes;
  }

  /** The probability of each class over a stretch of time. */
  float[] mean(double fromSeconds, double toSeconds) {
    return probabilities.mean(fromSeconds, toSeconds);
  }

  static Chord chord(int chordClass) {
    return chordClass == NO_CHORD
        ? Chord.NONE
        : Chord.of(
            new PitchClass(chordClass % PITCH_CLASSES), QUALITIES.get(chordClass / PITCH_CLASSES));
  }

  /** The flat bands of all semitones, then the true ones, then the sharp ones. */
  static float[][] bySemitone(PitchSpectrogram pitches) {
    float[][] bands = pitches.bands();
    float[][] rows = new float[bands.length][];
    Arrays.setAll(rows, row -> bands[row % SEMITONES * BANDS_PER_SEMITONE + row / SEMITONES]);
    return rows;
  }
}
