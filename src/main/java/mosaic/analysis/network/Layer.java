package mosaic.analysis.network;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** One step of a network, as src/training/layers.py defines and saves it. It keeps no state. */
interface Layer {
  /** Gives a result with as many frames as the input, which it leaves as it is. */
  Tensor apply(Tensor input);

  /** How many frames to either side an output frame depends on. */
  default int reach() {
    return 0;
  }

  static Layer read(ByteBuffer saved) {
    int kind = saved.getInt();
    return switch (kind) {
      case 0 -> new Convolution(saved);
      case 1 -> new Pool(saved.getInt());
      case 2 -> new Fold(saved.getInt());
      case 3 -> new Residual(read(saved));
      case 4 -> new Sequence(Stream.generate(() -> read(saved)).limit(saved.getInt()).toList());
      default -> throw new IllegalArgumentException("no layer is of kind " + kind);
    };
  }

  /** Keeps the greatest of each few neighbouring bands. */
  record Pool(int width) implements Layer {
    @Override
    public Tensor apply(Tensor input) {
      int bands = input.bands() / width;
      float[][] rows = new float[input.rows().length / input.bands() * bands][];
      for (int row = 0; row < rows.length; row++) {
        int first = row % bands * width;
        rows[row] = input.row(row / bands, first).clone();
        for (int band = first + 1; band < first + width; band++) {
          Kernels.raise(rows[row], input.row(row / bands, band));
        }
      }
      return new Tensor(rows, bands);
    }
  }

  /** Cuts the bands into runs, such as octaves, and makes each run a channel. */
  record Fold(int bands) implements Layer {
    @Override
    public Tensor apply(Tensor input) {
      return new Tensor(input.rows(), bands);
    }
  }

  /** Adds the input to what a branch makes of it. The branch ends in rows of its own. */
  record Residual(Layer branch) implements Layer {
    @Override
    public Tensor apply(Tensor input) {
      Tensor output = branch.apply(input);
      for (int row = 0; row < output.rows().length; row++) {
        Kernels.add(output.rows()[row], input.rows()[row], 1);
      }
      return output;
    }

    @Override
    public int reach() {
      return branch.reach();
    }
  }

  /** Layers that each feed the next. */
  record Sequence(List<Layer> layers) implements Layer {
    @Override
    public Tensor apply(Tensor input) {
      Tensor output = input;
      for (Layer layer : layers) {
        output = layer.apply(output);
      }
      return output;
    }

    @Override
    public int reach() {
      return layers.stream().mapToInt(Layer::reach).sum();
    }
  }
}
