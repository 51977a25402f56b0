package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.io.AtomicFile;
import mosaic.io.Digests;
import mosaic.separation.models.InstalledModel;
import mosaic.separation.models.ModelFolder;
import mosaic.separation.models.SeparationModel;
import mosaic.separation.models.SeparationModel.ModelFile;

/**
 * Small ONNX graphs with the real models' contracts, and a known answer: they split by frequency.
 * The bass is under 250 Hz, the rest is up to 1 kHz, the vocals are up to 11 kHz, and the drums are
 * above. For Spleeter everything from 1 kHz up is the vocals.
 */
public final class TestModels {
  private static final int FLOAT = 1;
  private static final int INT_ATTRIBUTE = 2;

  private TestModels() {}

  /** Puts a model's graphs where {@code --models folder} finds them. */
  public static InstalledModel install(Path folder, SeparationModel model) {
    graphsOf(model)
        .forEach(
            (name, bytes) -> AtomicFile.write(folder.resolve(model.name()).resolve(name), bytes));
    return new ModelFolder(folder).installed(model).orElseThrow();
  }

  /** The model as a hub would publish it, were these graphs its files. */
  public static SeparationModel published(SeparationModel model) {
    Map<String, byte[]> graphs = graphsOf(model);
    return new SeparationModel(
        model.name(),
        model.title(),
        model.architecture(),
        model.licence(),
        model.tried(),
        model.repository(),
        model.revision(),
        model.files().stream()
            .map(ModelFile::name)
            .map(name -> new ModelFile(name, graphs.get(name).length, Digests.of(graphs.get(name))))
            .toList());
  }

  /** By file name. */
  public static Map<String, byte[]> graphsOf(SeparationModel model) {
    return switch (model.architecture()) {
      case SPLEETER ->
          Map.of(
              "vocals.onnx",
              spleeter(bin -> bin >= binOf(1000)),
              "accompaniment.onnx",
              spleeter(bin -> bin < binOf(1000)));
      case SCNET -> Map.of("scnet.int8.onnx", scnet());
    };
  }

  private static byte[] spleeter(IntPredicate passes) {
    return model(
        field(1, node("Mul", "y", "x", "mask")),
        field(5, mask("mask", passes, 1024)),
        field(11, value("x", 2, 1, 512, 1024)),
        field(12, value("y", 2, 1, 512, 1024)));
  }

  private static byte[] scnet() {
    byte[] axis = join(field(1, "axis"), field(3, 1), field(20, INT_ATTRIBUTE));
    return model(
        band("drums", binOf(11_000), 2049),
        band("bass", 0, binOf(250)),
        band("other", binOf(250), binOf(1000)),
        band("vocals", binOf(1000), binOf(11_000)),
        field(
            1,
            join(node("Concat", "stems_spec", "drums", "bass", "other", "vocals"), field(5, axis))),
        field(11, value("mix_spec", 1, 4, 2049, 476)),
        field(12, value("stems_spec", 1, 16, 2049, 476)));
  }

  private static byte[] band(String name, int fromBin, int toBin) {
    return join(
        field(1, node("Mul", name, "mix_spec", name + "_mask")),
        field(5, mask(name + "_mask", bin -> bin >= fromBin && bin < toBin, 2049, 1)));
  }

  private static int binOf(int hertz) {
    return hertz * 4096 / 44_100;
  }

  // The field numbers are those of onnx.proto.

  private static byte[] model(byte[]... graph) {
    return join(field(1, 8), field(7, join(join(graph), field(2, "test"))), field(8, field(2, 17)));
  }

  private static byte[] node(String operator, String output, String... inputs) {
    byte[][] names = Stream.of(inputs).map(input -> field(1, input)).toArray(byte[][]::new);
    return join(join(names), field(2, output), field(4, operator));
  }

  private static byte[] mask(String name, IntPredicate passes, int... shape) {
    var values = ByteBuffer.allocate(shape[0] * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, shape[0]).forEach(bin -> values.putFloat(passes.test(bin) ? 1 : 0));
    byte[][] axes = IntStream.of(shape).mapToObj(size -> field(1, size)).toArray(byte[][]::new);
    return join(join(axes), field(2, FLOAT), field(8, name), field(9, values.array()));
  }

  private static byte[] value(String name, int... shape) {
    byte[][] axes =
        IntStream.of(shape).mapToObj(size -> field(1, field(1, size))).toArray(byte[][]::new);
    return join(field(1, name), field(2, field(1, join(field(1, FLOAT), field(2, join(axes))))));
  }

  private static byte[] field(int number, int value) {
    return join(varint(number << 3), varint(value));
  }

  private static byte[] field(int number, String text) {
    return field(number, text.getBytes(UTF_8));
  }

  private static byte[] field(int number, byte[] body) {
    return join(varint((number << 3) | 2), varint(body.length), body);
  }

  private static byte[] varint(int value) {
    return value < 128
        ? new byte[] {(byte) value}
        : join(new byte[] {(byte) (value | 128)}, varint(value >> 7));
  }

  private static byte[] join(byte[]... parts) {
    var all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
