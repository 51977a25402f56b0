package mosaic.analysis.network;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A convolution over time, where it may be dilated, and over bands, with an optional rectifier. */
final class Convolution implements Layer {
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
  public Tensor apply(Tensor input) {
    // A shifted copy for each tap lets the kernels use one index for all rows.
    Tensor[] shifted = new Tensor[frameTaps];
    for (int tap = 0; tap < frameTaps; tap++) {
      int shift = tap * dilation - reach();
      shifted[tap] = shift == 0 ? input : input.slice(shift, shift + input.frames());
    }
    int bands = edge == Edge.NONE ? input.bands() - bandTaps + 1 : input.bands();
    float[] zeros = new float[input.frames()];
    float[][] rows = new float[filters.length * bands][];
    for (int band = 0; band < bands; band++) {
      float[][] field = field(shifted, band, zeros);
      for (int output = 0; output < filters.length; output++) {
        float[] sum = new float[zeros.length];
        Arrays.fill(sum, biases[output]);
        Kernels.addAll(sum, field, filters[output]);
        if (rectified) {
          Kernels.raise(sum, zeros);
        }
        rows[output * bands + band] = sum;
      }
    }
    return new Tensor(rows, bands);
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
