package mosaic.audio.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import be.tarsos.dsp.util.fft.FFT;
import be.tarsos.dsp.util.fft.FloatFFT;
import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Random;
import mosaic.audio.Pcm;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against TarsosDSP's transforms. */
class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8, 16, 32, 64, 128, 256, 512, 4096, 8192})
  void transformsEverySize(int size) {
    float[] re = noise(size, 1);
    float[] im = noise(size, 2);
    float[] expected = new float[2 * size];
    for (int i = 0; i < size; i++) {
      expected[2 * i] = re[i];
      expected[2 * i + 1] = im[i];
    }
    new FloatFFT(size).complexForward(expected);

    new Fft(size).forward(re, im);

    for (int bin = 0; bin < size; bin++) {
      assertThat(re[bin]).isCloseTo(expected[2 * bin], within(1e-3f));
      assertThat(im[bin]).isCloseTo(expected[2 * bin + 1], within(1e-3f));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 1024})
  void findsThePowerOfRealSound(int size) {
    float[] samples = noise(size, 3);
    float[] power = new PowerSpectrum(Pcm.of(8000, samples), size).bins(0);

    new FFT(size, new HannWindow()).forwardTransform(samples);

    for (int bin = 1; bin < size / 2; bin++) {
      double expected = Math.hypot(samples[2 * bin], samples[2 * bin + 1]);
      assertThat(Math.sqrt(power[bin])).isCloseTo(expected, within(1e-3));
    }
  }

  private static float[] noise(int size, long seed) {
    var random = new Random(seed);
    float[] samples = new float[size];
    for (int i = 0; i < size; i++) {
      samples[i] = (float) random.nextGaussian();
    }
    return samples;
  }
}
