package mosaic.separation.models;

import java.util.List;

/**
 * A separation model that is published on a model hub.
 *
 * @param name what commands call it
 * @param tried whether Mosaic has been run and scored with its real weights
 */
public record SeparationModel(
    String name,
    String title,
    Architecture architecture,
    String licence,
    boolean tried,
    String repository,
    String revision,
    List<ModelFile> files) {
  public static final SeparationModel SCNET =
      new SeparationModel(
          "scnet",
          "SCNet",
          Architecture.SCNET,
          "MIT",
          false,
          "audiojs/scnet",
          "e71bcdb42bce1d62b7fae25ba90fcbcf90f73f46",
          List.of(
              new ModelFile(
                  "scnet.int8.onnx",
                  12_900_277,
                  "98228931494151762a1c4ab1ec7899a894b1f81fd4a509921a9d2f9bacc50845")));

  public static final SeparationModel SPLEETER =
      new SeparationModel(
          "spleeter",
          "Spleeter",
          Architecture.SPLEETER,
          "MIT",
          true,
          "csukuangfj/sherpa-onnx-spleeter-2stems",
          "7001ba316a615cacddb3f9ef3ec416661a277e26",
          List.of(
              new ModelFile(
                  "vocals.onnx",
                  39_318_336,
                  "bdc16ab6bf6117ddd4842c19e80e40e2be188fc555295064d424616b0224ac97"),
              new ModelFile(
                  "accompaniment.onnx",
                  39_318_343,
                  "671ace17acd3720674a2bc14de32ac6292453dec20d9eb0ba4255d4ad8e3d8c0")));

  /** The best first, by their published scores. */
  public static final List<SeparationModel> ALL = List.of(SCNET, SPLEETER);

  /** One of a model's files, as it is published. */
  public record ModelFile(String name, long bytes, String sha256) {}

  public long bytes() {
    return files.stream().mapToLong(ModelFile::bytes).sum();
  }

  /** The size of the download, such as "79 MB". */
  public String size() {
    return Math.max(1, Math.round(bytes() / 1e6)) + " MB";
  }
}
