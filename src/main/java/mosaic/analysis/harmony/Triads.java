package mosaic.analysis.harmony;

import static mosaic.analysis.signal.PitchSpectrogram.PITCH_CLASSES;

import java.util.Arrays;
import java.util.stream.IntStream;
import mosaic.music.Quality;

/** Groups the chord classes by their triad, so that C, C7 and Cmaj7 do not split their vote. */
final class Triads {
  /** For each chord class, the class of its triad. */
  private static final int[] TRIAD_CLASSES =
      IntStream.rangeClosed(0, ChordActivations.NO_CHORD).map(Triads::withoutSeventh).toArray();

  /** The chord class of each triad, and of no chord. */
  private static final int[] ALL = IntStream.of(TRIAD_CLASSES).distinct().sorted().toArray();

  private static final int[] TRIAD_OF =
      IntStream.of(TRIAD_CLASSES).map(c -> Arrays.binarySearch(ALL, c)).toArray();

  private Triads() {}

  /** Sums the probabilities of chord classes by triad. */
  static float[] of(float[] classes) {
    float[] triads = new float[ALL.length];
    for (int chord = 0; chord < classes.length; chord++) {
      triads[TRIAD_OF[chord]] += classes[chord];
    }
    return triads;
  }

  /** The class to name for a triad: with a seventh only where that is more likely than not. */
  static int likeliestClass(int triad, float[] classes) {
    float half = of(classes)[triad] / 2;
    return IntStream.range(0, classes.length)
        .filter(chord -> TRIAD_OF[chord] == triad && classes[chord] > half)
        .findFirst()
        .orElse(ALL[triad]);
  }

  private static int withoutSeventh(int chordClass) {
    if (chordClass == ChordActivations.NO_CHORD) {
      return chordClass;
    }
    Quality quality = ChordActivations.QUALITIES.get(chordClass / PITCH_CLASSES);
    Quality triad =
        switch (quality) {
          case DOMINANT_7, MAJOR_7 -> Quality.MAJOR;
          case MINOR_7 -> Quality.MINOR;
          case HALF_DIMINISHED_7 -> Quality.DIMINISHED;
          default -> quality;
        };
    return ChordActivations.QUALITIES.indexOf(triad) * PITCH_CLASSES + chordClass % PITCH_CLASSES;
  }
}
