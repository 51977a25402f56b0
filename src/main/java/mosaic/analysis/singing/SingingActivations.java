package mosaic.analysis.singing;

import java.util.Arrays;
import mosaic.analysis.network.Network;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.Series;

/**
 * The singing network's output, by frame. The arrays are not to be changed.
 *
 * @param voiced the log odds that a voice sounds
 * @param sung the log odds of being inside a sung passage, short rests included
 * @param envelope the voice's own log spectrum, in a few wide bands
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SingingActivations(float[] voiced, float[] sung, float[][] envelope) {
  /** The network takes two frames of the spectrogram at a time. */
  public static final int FRAMES_PER_SECOND = MelSpectrogram.FRAMES_PER_SECOND / 2;

  /** Up to 7.2 kHz: the voices that it learned from hold nothing above 8 kHz. */
  private static final int BANDS = 60;

  /** Each band is also given relative to its mean over two seconds to either side. */
  private static final int BACKGROUND_REACH = 2 * MelSpectrogram.FRAMES_PER_SECOND;

  private static final Network NETWORK = Network.named("singing");

  public static SingingActivations of(MelSpectrogram mel) {
    int frames = Math.max(1, mel.bands()[0].length / 2);
    float[][] rows = new float[4 * BANDS][frames];
    for (int band = 0; band < BANDS; band++) {
      float[] levels = mel.bands()[band];
      float[] background = Series.movingMean(levels, BACKGROUND_REACH);
      for (int i = 0; i < Math.min(levels.length, 2 * frames); i++) {
        rows[i % 2 * BANDS + band][i / 2] = levels[i];
        rows[(2 + i % 2) * BANDS + band][i / 2] = levels[i] - background[i];
      }
    }
    float[][] outputs = NETWORK.apply(rows, BANDS);
    return new SingingActivations(
        outputs[0], outputs[1], Arrays.copyOfRange(outputs, 2, outputs.length));
  }
}
