package mosaic.separation.models;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mosaic.io.BadInputException;
import mosaic.io.Digests;
import mosaic.io.FileNames;
import mosaic.separation.models.SeparationModel.ModelFile;

/** A model whose files are in a folder. They may be the published ones, or another export. */
public record InstalledModel(SeparationModel model, Path folder) {
  /** In the order of {@link SeparationModel#files}. */
  public List<Path> files() {
    return model.files().stream().map(file -> folder.resolve(file.name())).toList();
  }

  public Architecture architecture() {
    return model.architecture();
  }

  /** Changes when the files do, so that stems of other weights are not reused. */
  public String cacheKey() {
    String stamps = files().stream().map(FileNames::stamp).collect(joining(" "));
    return model.name() + "-" + Digests.of(stamps).substring(0, 8);
  }

  /**
   * Refuses a file that differs from when it was installed or, if it was put there by hand and has
   * the published size, from the published file.
   */
  public void verify() {
    for (ModelFile published : model.files()) {
      Path file = folder.resolve(published.name());
      try {
        Path noted = checksumOf(file);
        String expected = Files.size(file) == published.bytes() ? published.sha256() : "";
        if (expected.isEmpty() && Files.exists(noted)) {
          expected = Files.readString(noted, ISO_8859_1).strip();
        }
        if (!expected.isEmpty() && !expected.equals(Digests.of(file))) {
          throw fault(file, "is damaged or cut short: its checksum is wrong");
        }
      } catch (IOException e) {
        throw fault(file, "cannot be read: " + BadInputException.describe(e));
      }
    }
  }

  /** An error about one of the model's files, which says how to replace it. */
  public ModelException fault(Path file, String problem) {
    return new ModelException(
        "the model file %s %s; run 'mosaic models get %s' to download it"
            .formatted(file, problem, model.name()));
  }

  boolean isPresent() {
    return files().stream().allMatch(Files::isRegularFile);
  }

  static Path checksumOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".sha256");
  }
}
