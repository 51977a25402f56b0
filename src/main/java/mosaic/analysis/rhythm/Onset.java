package mosaic.analysis.rhythm;

import java.util.List;
import java.util.stream.IntStream;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.Series;
import mosaic.audio.Pcm;
import mosaic.music.Timed;

/**
 * The start of a hit or a note.
 *
 * @param strength from 0 to 1, where the song's hard hits are 1
 */
public record Onset(double time, double strength) implements Timed {
  /** A peak must be the highest within 60 ms, and stand out from the second around it. */
  private static final int PEAK_FRAMES = 3;

  private static final int SURROUNDING_FRAMES = 25;
  private static final double STANDS_OUT = 1.2;
  private static final double HARD_QUANTILE = 0.95;
  private static final double FAINTEST = 0.05;

  /** The peaks of the spectral flux, each moved onto its hit if that is sharp. */
  public static List<Onset> in(MelSpectrogram mel, Pcm mono) {
    float[] flux = new float[mel.bands()[0].length];
    for (float[] band : mel.bands()) {
      for (int frame = 1; frame + 1 < flux.length; frame++) {
        flux[frame] += Math.max(0, band[frame + 1] - band[frame - 1]);
      }
    }
    int[] peaks =
        IntStream.range(1, flux.length - 1).filter(frame -> isPeak(flux, frame)).toArray();
    if (peaks.length == 0) {
      return List.of();
    }
    double hard =
        Series.quantile(
            IntStream.of(peaks).mapToDouble(frame -> flux[frame]).toArray(), HARD_QUANTILE);
    return IntStream.of(peaks)
        .filter(frame -> flux[frame] > FAINTEST * hard)
        .mapToObj(frame -> new Onset(timeOf(flux, frame, mono), Math.min(1, flux[frame] / hard)))
        .toList();
  }

  private static boolean isPeak(float[] flux, int frame) {
    for (int step = 1; step <= PEAK_FRAMES; step++) {
      if (flux[Math.max(0, frame - step)] >= flux[frame]
          || flux[Math.min(flux.length - 1, frame + step)] > flux[frame]) {
        return false;
      }
    }
    return flux[frame]
        > STANDS_OUT * Series.mean(flux, frame - SURROUNDING_FRAMES, frame + SURROUNDING_FRAMES);
  }

  private static double timeOf(float[] flux, int frame, Pcm mono) {
    double peak = frame + Series.vertex(flux[frame - 1], flux[frame], flux[frame + 1]);
    return AttackAligner.align(new double[] {peak / MelSpectrogram.FRAMES_PER_SECOND}, mono)[0];
  }
}
