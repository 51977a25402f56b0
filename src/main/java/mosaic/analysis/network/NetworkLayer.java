package mosaic.analysis.network;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One step of a network, as src/training/layers.py defines and saves it. It keeps no state. */
interface NetworkLayer {
  /** Gives a result in rows from the pool, and leaves the input as it is. */
  Tensor apply(Tensor input, RowPool pool);

  /** How many frames to either side an output frame depends on. */
  default int reach() {
    return 0;
  }

  static NetworkLayer read(ByteBuffer saved) {
    int kind = saved.getInt();
    return switch (kind) {
      case 0 -> new Convolution(saved);
      case 1 -> new Pool(saved.getInt());
      case 2 -> new Fold(saved.getInt());
      case 3 -> new Residual(read(saved));
      case 4 -> new Sequence(readAll(saved));
      case 5 -> new Mean(readAll(saved));
      default -> throw new IllegalArgumentException("no layer is of kind " + kind);
    };
  }

  private static List<NetworkLayer> readAll(ByteBuffer saved) {
    return Stream.generate(() -> read(saved)).limit(saved.getInt()).toList();
  }

  /** Keeps the greatest of each two or more neighbouring bands. */
  record Pool(int width) implements NetworkLayer {
    @Override
    public Tensor apply(Tensor input, RowPool pool) {
      Tensor output = pool.borrow(input.channels(), input.bands() / width);
      for (int channel = 0; channel < output.channels(); channel++) {
        for (int band = 0; band < output.bands(); band++) {
          float[] greatest = input.row(channel, band * width);
          for (int i = 1; i < width; i++) {
            Kernels.max(greatest, input.row(channel, band * width + i), output.row(channel, band));
            greatest = output.row(channel, band);
          }
        }
      }
      return output;
    }
  }

  /** Cuts the bands into runs, such as octaves, and makes each run a channel. */
  record Fold(int bands) implements NetworkLayer {
    @Override
    public Tensor apply(Tensor input, RowPool pool) {
      return new Tensor(pool.copy(input, 0).rows(), bands);
    }
  }

  /** Adds the input to what a branch makes of it. */
  record Residual(NetworkLayer branch) implements NetworkLayer {
    @Override
    public Tensor apply(Tensor input, RowPool pool) {
      Tensor output = branch.apply(input, pool);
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

  /** The mean of what several networks make of one input. */
  record Mean(List<NetworkLayer> members) implements NetworkLayer {
    @Override
    public Tensor apply(Tensor input, RowPool pool) {
      List<Tensor> outputs = members.stream().map(member -> member.apply(input, pool)).toList();
      Tensor mean = pool.borrow(outputs.get(0).channels(), outputs.get(0).bands());
      for (int row = 0; row < mean.rows().length; row++) {
        Arrays.fill(mean.rows()[row], 0);
        for (Tensor output : outputs) {
          Kernels.add(mean.rows()[row], output.rows()[row], 1f / outputs.size());
        }
      }
      outputs.forEach(pool::giveBack);
      return mean;
    }

    @Override
    public int reach() {
      return members.stream().mapToInt(NetworkLayer::reach).max().orElse(0);
    }
  }

  /** Layers that each feed the next. */
  record Sequence(List<NetworkLayer> layers) implements NetworkLayer {
    @Override
    public Tensor apply(Tensor input, RowPool pool) {
      Tensor output = input;
      for (NetworkLayer layer : layers) {
        Tensor next = layer.apply(output, pool);
        if (output != input) {
          pool.giveBack(output);
        }
        output = next;
      }
      return output;
    }

    @Override
    public int reach() {
      return layers.stream().mapToInt(NetworkLayer::reach).sum();
    }
  }
}
