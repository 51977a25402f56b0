package mosaic.separation.onnx;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An ONNX graph with one input and one output of floats, both of a fixed shape. */
final class OnnxGraph {
  private final OrtEnvironment environment = OrtEnvironment.getEnvironment();
  private final Path file;
  private final OrtSession session;
  private final String inputName;
  private final long[] inputShape;
  private final long[] outputShape;

  /** A model's file is not a graph of the expected contract. */
  static final class BadGraphException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final URI file;

    BadGraphException(Path file, String problem) {
      super(problem);
      this.file = file.toUri();
    }
  }

  OnnxGraph(Path file, int threads, String inputName, long[] inputShape, long[] outputShape)
      throws OrtException {
    this.file = file;
    this.inputName = inputName;
    this.outputShape = outputShape;
    environment.setTelemetry(false);
    try (var options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(threads);
      // Spinning threads would take cores from the next graph, and from playback.
      options.addConfigEntry("session.intra_op.allow_spinning", "0");
      // From bytes, since the runtime cannot open every file name.
      session = environment.createSession(Files.readAllBytes(file), options);
    } catch (OrtException | IOException | OutOfMemoryError e) {
      throw new BadGraphException(file, "is damaged, cut short, or not an ONNX model");
    }
    NodeInfo input = session.getInputInfo().get(inputName);
    long[] declared =
        input != null && input.getInfo() instanceof TensorInfo it ? it.getShape() : new long[0];
    // Some exports put the batch, which is one, on the other of the first two axes.
    long[] swapped = inputShape.clone();
    swapped[0] = inputShape[1];
    swapped[1] = inputShape[0];
    this.inputShape = fits(declared, inputShape) ? inputShape : swapped;
    if (session.getNumInputs() != 1 || !fits(declared, this.inputShape)) {
      throw wrongModel("it does not take " + inputName + Arrays.toString(inputShape));
    }
  }

  /** A buffer for {@link #run}, outside the heap so that the runtime need not copy it. */
  FloatBuffer newInput() {
    int bytes = Math.toIntExact(count(inputShape) * Float.BYTES);
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder()).asFloatBuffer();
  }

  FloatBuffer run(FloatBuffer input) throws OrtException {
    try (var tensor = OnnxTensor.createTensor(environment, input.rewind(), inputShape);
        var result = session.run(Map.of(inputName, tensor))) {
      FloatBuffer output = result.get(0) instanceof OnnxTensor it ? it.getFloatBuffer() : null;
      if (output == null || output.remaining() != count(outputShape)) {
        throw wrongModel("it does not give " + Arrays.toString(outputShape));
      }
      return output;
    }
  }

  private BadGraphException wrongModel(String sign) {
    return new BadGraphException(file, "is another model: " + sign);
  }

  /** A free axis is declared as -1. */
  private static boolean fits(long[] declared, long[] shape) {
    return declared.length == shape.length
        && IntStream.range(0, shape.length)
            .allMatch(i -> declared[i] < 0 || declared[i] == shape[i]);
  }

  private static long count(long[] shape) {
    return LongStream.of(shape).reduce(1, (one, other) -> one * other);
  }
}
