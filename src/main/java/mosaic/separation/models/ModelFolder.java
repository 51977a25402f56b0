package mosaic.separation.models;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.Digests;
import mosaic.io.FilesInUse;
import mosaic.io.Progress;
import mosaic.separation.models.SeparationModel.ModelFile;

/** The folder that models are kept in, each in a sub-folder of its name. */
public final class ModelFolder {
  private final Path root;
  private final List<SeparationModel> known;

  public ModelFolder(Path root) {
    this(root, SeparationModel.ALL);
  }

  /** Takes the models that may be installed, the best first. */
  public ModelFolder(Path root, List<SeparationModel> known) {
    this.root = root;
    this.known = known;
  }

  public Path root() {
    return root;
  }

  public List<SeparationModel> known() {
    return known;
  }

  /** The model to offer to somebody who has none: the best that has been tried. */
  public SeparationModel recommended() {
    return known.stream().filter(SeparationModel::tried).findFirst().orElse(known.get(0));
  }

  public SeparationModel named(String name) {
    String names = known.stream().map(SeparationModel::name).collect(joining(" and "));
    return known.stream()
        .filter(model -> model.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("there is no model '" + name + "'; there are " + names));
  }

  public Optional<InstalledModel> installed(SeparationModel model) {
    return Stream.of(root.resolve(model.name()), root)
        .map(folder -> new InstalledModel(model, folder))
        .filter(InstalledModel::isPresent)
        .findFirst();
  }

  public Optional<InstalledModel> best() {
    return known.stream().flatMap(model -> installed(model).stream()).findFirst();
  }

  /** Downloads the files that are missing or wrong. It resumes a download that was cut short. */
  public InstalledModel download(SeparationModel model, ModelHub hub, Progress progress) {
    return install(
        model,
        progress,
        (file, target, step) -> {
          if (!Files.exists(target) || !Digests.of(target).equals(file.sha256())) {
            Path partial = target.resolveSibling(file.name() + ".partial");
            hub.fetch(model, file, partial, step);
            FilesInUse.move(partial, target);
          }
          return file.sha256();
        });
  }

  /** The model's files in somebody's folder, to be checked and then {@link #copy copied}. */
  public static InstalledModel foundIn(Path folder, SeparationModel model) {
    String names = model.files().stream().map(ModelFile::name).collect(joining(" and "));
    return new ModelFolder(folder)
        .installed(model)
        .orElseThrow(() -> new BadInputException("the folder must hold " + names).in(folder));
  }

  public InstalledModel copy(InstalledModel source, Progress progress) {
    return install(
        source.model(),
        progress,
        (file, target, step) -> {
          AtomicFile.write(
              target, draft -> Files.copy(source.folder().resolve(file.name()), draft));
          return Digests.of(target);
        });
  }

  /** Deletes a model's files. */
  public void remove(SeparationModel model) {
    for (Path file : installed(model).map(InstalledModel::files).orElse(List.of())) {
      try {
        Files.deleteIfExists(file);
        Files.deleteIfExists(InstalledModel.checksumOf(file));
      } catch (IOException e) {
        throw BadInputException.of(file, e);
      }
    }
  }

  /** Puts one file in place, and returns its SHA-256. */
  @FunctionalInterface
  private interface Installer {
    String install(ModelFile file, Path target, Progress progress) throws IOException;
  }

  private InstalledModel install(SeparationModel model, Progress progress, Installer installer) {
    Path folder = root.resolve(model.name());
    try (var lock =
        FileChannel.open(Files.createDirectories(folder).resolve(".lock"), CREATE, WRITE)) {
      if (!tryLock(lock)) {
        throw new ModelException(model.title() + " is being installed already");
      }
      double done = 0;
      for (ModelFile file : model.files()) {
        double share = (double) file.bytes() / model.bytes();
        Path target = folder.resolve(file.name());
        String sha256 = installer.install(file, target, progress.between(done, done + share));
        AtomicFile.write(InstalledModel.checksumOf(target), sha256.getBytes(ISO_8859_1));
        done += share;
      }
      return new InstalledModel(model, folder);
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }

  /** The lock is released when the channel is closed. */
  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }
}
