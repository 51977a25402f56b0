package mosaic.engine.effects;

import static mosaic.audio.Biquad.allPass;
import static mosaic.audio.Biquad.highPass;
import static mosaic.audio.Biquad.lowPass;

import mosaic.audio.Biquad;

/**
 * A three-band isolator, as on a DJ mixer. It uses Linkwitz-Riley crossovers of 24 dB an octave, so
 * that a band can be killed and equal gains leave the spectrum flat.
 */
public final class Equaliser implements Effect {
  private static final double LOW_HERTZ = 250;
  private static final double HIGH_HERTZ = 2500;

  private final Band low;
  private final Band above;
  private final Band mid;
  private final Band high;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Band(float gain, float[] left, float[] right, Biquad... filters) {
    Band(double gain, int frames, Biquad... filters) {
      this((float) gain, new float[frames], new float[frames], filters);
    }

    void take(float[] leftIn, float[] rightIn) {
      System.arraycopy(leftIn, 0, left, 0, left.length);
      System.arraycopy(rightIn, 0, right, 0, right.length);
      for (Biquad filter : filters) {
        filter.filter(left, right);
      }
    }
  }

  /** Takes each band's gain as a factor, and how many frames will come at a time. */
  public Equaliser(double lowGain, double midGain, double highGain, int frames) {
    low = new Band(lowGain, frames, lowPass(LOW_HERTZ), lowPass(LOW_HERTZ), allPass(HIGH_HERTZ));
    above = new Band(1.0, frames, highPass(LOW_HERTZ), highPass(LOW_HERTZ));
    mid = new Band(midGain, frames, lowPass(HIGH_HERTZ), lowPass(HIGH_HERTZ));
    high = new Band(highGain, frames, highPass(HIGH_HERTZ), highPass(HIGH_HERTZ));
  }

  @Override
  public void apply(float[] left, float[] right, long frame) {
    low.take(left, right);
    above.take(left, right);
    mid.take(above.left, above.right);
    high.take(above.left, above.right);
    for (int i = 0; i < left.length; i++) {
      left[i] = low.gain * low.left[i] + mid.gain * mid.left[i] + high.gain * high.left[i];
      right[i] = low.gain * low.right[i] + mid.gain * mid.right[i] + high.gain * high.right[i];
    }
  }
}
