package mosaic.analysis.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;

/** A trained convolutional network. Any number of threads may run it at once. */
public final class Network {
  /** Long enough for vector loops to pay, and short enough for a layer to stay in the cache. */
  private static final int SHORTEST_CHUNK = 1024;

  /** Keeps the frames that are computed twice, at the edges of chunks, to a fifth. */
  private static final int REACHES_PER_CHUNK = 8;

  private final NetworkLayer layers;

  Network(ByteBuffer saved) {
    layers = NetworkLayer.read(saved);
  }

  /** Loads weights that come with the program. */
  public static Network named(String name) {
    String resource = "/mosaic/analysis/" + name + ".weights";
    try (InputStream in = Network.class.getResourceAsStream(resource)) {
      return new Network(ByteBuffer.wrap(Objects.requireNonNull(in, resource).readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs the network a chunk of time at once, so that only its result grows with the input.
   *
   * @param rows the frames of each band of the first channel, then of the second, and so on
   * @param bands how many rows make a channel
   * @return rows in the same order, with as many frames
   */
  public float[][] apply(float[][] rows, int bands) {
    var input = new Tensor(rows, bands);
    int frames = input.frames();
    int reach = layers.reach();
    int chunks = Math.max(1, frames / Math.max(SHORTEST_CHUNK, REACHES_PER_CHUNK * reach));
    int length = (frames + chunks - 1) / chunks;
    int window = Math.min(frames, length + 2 * reach);
    var pool = new RowPool(window);
    float[][] result = {};
    for (int start = 0; start < frames; start += length) {
      int from = Math.max(0, Math.min(start - reach, frames - window));
      Tensor chunk = pool.copy(input, from);
      Tensor output = layers.apply(chunk, pool);
      if (start == 0) {
        result = new float[output.rows().length][frames];
      }
      int count = Math.min(length, frames - start);
      for (int row = 0; row < result.length; row++) {
        System.arraycopy(output.rows()[row], start - from, result[row], start, count);
      }
      pool.giveBack(chunk);
      pool.giveBack(output);
    }
    return result;
  }
}
