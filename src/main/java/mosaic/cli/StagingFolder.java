package mosaic.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.io.FileException;
import mosaic.io.FilesInUse;

/**
 * Replaces several files in one folder only once all are written. Until then they are in a hidden
 * sub-folder, which is deleted on close, on Ctrl+C or, after a kill, by a later command.
 */
final class StagingFolder implements AutoCloseable {
  private static final String PREFIX = ".mosaic-staging-";
  private static final Duration ABANDONED = Duration.ofDays(1);

  private final Path folder;
  private final Map<Path, Path> targets = Collections.synchronizedMap(new LinkedHashMap<>());
  private final Thread onExit;

  /** Stages for the folder that contains {@code file}. */
  StagingFolder(Path file) {
    folder = file.toAbsolutePath().resolveSibling(PREFIX + UUID.randomUUID());
    long abandoned = System.currentTimeMillis() - ABANDONED.toMillis();
    filesIn(folder.resolveSibling(".").toFile())
        .filter(old -> old.getName().startsWith(PREFIX) && old.lastModified() < abandoned)
        .filter(old -> !Files.isSymbolicLink(old.toPath()))
        .forEach(StagingFolder::discard);
    File own = folder.toFile();
    onExit = new Thread(() -> discard(own));
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Has {@code writer} make the file that will be {@code target}. Thread-safe. */
  void add(Path target, Consumer<Path> writer) {
    if (Files.isDirectory(target)) {
      throw new BadInputException("it is a folder").in(target);
    }
    Path staged = folder.resolve(requireNonNull(target.getFileName()));
    try {
      writer.accept(staged);
    } catch (FileException e) {
      throw e.isAbout(staged) ? BadInputException.of(target, e.fault()) : e;
    }
    targets.put(staged, target);
  }

  /** Moves the files to their targets, and returns the targets. */
  List<Path> commit() {
    if (targets.size() > 1 && FilesInUse.areProtectedAt(folder)) {
      setOldFilesAside();
    }
    targets.forEach((staged, target) -> move(staged, target, target));
    return List.copyOf(targets.values());
  }

  /** Moves all of the old files out of the way or, if another program has one open, none. */
  private void setOldFilesAside() {
    var moved = new LinkedHashMap<Path, Path>();
    try {
      for (Path target : targets.values().stream().filter(Files::exists).toList()) {
        Path aside = folder.resolve(".old-" + moved.size());
        move(target, aside, target);
        moved.put(aside, target);
      }
    } catch (BadInputException e) {
      moved.forEach((aside, target) -> move(aside, target, target));
      throw e;
    }
  }

  private static void move(Path from, Path to, Path named) {
    try {
      FilesInUse.move(from, to);
    } catch (IOException e) {
      throw BadInputException.of(named, e);
    }
  }

  @Override
  public void close() {
    discard(folder.toFile());
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // The process is ending, and the hook is doing the same.
    }
  }

  private static void discard(File staging) {
    filesIn(staging).forEach(File::delete);
    staging.delete();
  }

  private static Stream<File> filesIn(File parent) {
    return Stream.of(requireNonNullElse(parent.listFiles(), new File[0]));
  }
}
