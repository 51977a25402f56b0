package mosaic.analysis.network;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A convolution over time, where it may be dilated, and over bands, with an optional rectifier. */
final class Convolution implements NetworkLayer {
  /** What lies beyond the outermost bands. */
  private enum Edge {
    NONE,
    ZEROS,
    WRAP
  }

  private final int inputs;
  private final int frameTaps;
  private final int dilation;
  private final int bandTaps;
  private final Edge edge;
  private final boolean rectified;

  /** For each output channel, the weights by input channel, frame tap and band tap. */
  private final float[][] filters;

  private final float[] biases;

  Convolution(ByteBuffer saved) {
    inputs = saved.getInt();
    filters = new float[saved.getInt()][];
    frameTaps = saved.getInt();
    dilation = saved.getInt();
    bandTaps = saved.getInt();
    edge = Edge.values()[saved.getInt()];
    rectified = saved.getInt() != 0;
    Arrays.setAll(filters, output -> floats(saved, inputs * frameTaps * bandTaps));
    biases = floats(saved, filters.length);
  }

  @Override
  public int reach() {
    return frameTaps / 2 * dilation;
  }

  @Override
  public Tensor apply(Tensor input, RowPool pool) {
    // A shifted copy for each tap lets the kernels use one index for all rows.
    Tensor[] taps = new Tensor[frameTaps];
    Arrays.setAll(
        taps, tap -> tap == frameTaps / 2 ? input : pool.copy(input, tap * dilation - reach()));
    int bands = edge == Edge.NONE ? input.bands() - bandTaps + 1 : input.bands();
    Tensor output = pool.borrow(filters.length, bands);
    float[][] sums = new float[filters.length][];
    for (int band = 0; band < bands; band++) {
      for (int channel = 0; channel < sums.length; channel++) {
        sums[channel] = output.row(channel, band);
        Arrays.fill(sums[channel], biases[channel]);
      }
      Kernels.multiply(filters, field(taps, band, pool.zeros()), sums);
      for (int channel = 0; rectified && channel < sums.length; channel++) {
        Kernels.max(sums[channel], pool.zeros(), sums[channel]);
      }
    }
    Arrays.stream(taps).filter(tap -> tap != input).forEach(pool::giveBack);
    return output;
  }

  /** The rows that one output band is made from, in the order of a filter's weights. */
  private float[][] field(Tensor[] shifted, int outputBand, float[] zeros) {
    int bands = shifted[0].bands();
    int lowest = edge == Edge.NONE ? outputBand : outputBand - bandTaps / 2;
    float[][] field = new float[filters[0].length][];
    int next = 0;
    for (int channel = 0; channel < inputs; channel++) {
      for (Tensor tap : shifted) {
        for (int band = lowest; band < lowest + bandTaps; band++) {
          boolean present = edge == Edge.WRAP || (band >= 0 && band < bands);
          field[next++] = present ? tap.row(channel, Math.floorMod(band, bands)) : zeros;
        }
      }
    }
    return field;
  }

  private static float[] floats(ByteBuffer saved, int count) {
    float[] values = new float[count];
    saved.asFloatBuffer().get(values);
    saved.position(saved.position() + count * Float.BYTES);
    return values;
  }
}
