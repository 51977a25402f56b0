package mosaic.analysis.rhythm;

import static mosaic.analysis.signal.MelSpectrogram.FRAMES_PER_SECOND;

import mosaic.analysis.signal.MelSpectrogram;

/** Tells beats that divide in three from those that divide in two or four. */
final class Subdivision {
  private Subdivision() {}

  /** Whether more starts at the thirds of the beats than at their halves. */
  static boolean inTriplets(MelSpectrogram mel, double[] beats) {
    double thirds = (rise(mel, beats, 1 / 3.0) + rise(mel, beats, 2 / 3.0)) / 2;
    return thirds > rise(mel, beats, 1 / 2.0);
  }

  /** How much the spectrum rises, in all, at one fraction of the way through the beats. */
  private static double rise(MelSpectrogram mel, double[] beats, double fraction) {
    double sum = 0;
    for (float[] band : mel.bands()) {
      for (int beat = 0; beat + 1 < beats.length; beat++) {
        double seconds = beats[beat] + fraction * (beats[beat + 1] - beats[beat]);
        int frame = (int) Math.round(seconds * FRAMES_PER_SECOND);
        if (frame > 0 && frame + 1 < band.length) {
          sum += Math.max(0, band[frame + 1] - band[frame - 1]);
        }
      }
    }
    return sum;
  }
}
