package mosaic.io;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * A least-recently-used cache of files. Processes may share it, so any file may vanish at any time.
 * Names that start with a dot are temporary files, and are never read.
 */
public final class CacheFolder {
  /** A temporary file this old was left by a process that died. */
  private static final Duration ABANDONED = Duration.ofHours(1);

  private static final int TRIES = 3;

  private final Path folder;
  private final long maxBytes;

  /** The bytes that may be written before the next trim. */
  private final AtomicLong room = new AtomicLong();

  private volatile long lastTrimmed;

  /** A function of a file that may throw. */
  @FunctionalInterface
  public interface FileFunction<T> {
    T of(Path file) throws IOException;
  }

  public CacheFolder(Path folder, long maxBytes) {
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  /** Reads the file of that name, which {@code writer} makes if it is not there or is damaged. */
  public <T> T get(String name, AtomicFile.Writer writer, FileFunction<T> reader) {
    Path file = folder.resolve(name);
    for (int tries = 1; ; tries++) {
      if (find(name).isEmpty()) {
        put(name, writer);
      }
      try {
        return reader.of(file);
      } catch (IOException | BadInputException e) {
        if (tries == TRIES) {
          throw new SystemFailureException("the cache's " + file + " cannot be read back", e);
        }
        remove(name);
      }
    }
  }

  /** The file of that name if it is there, which counts as a use of it. */
  public Optional<Path> find(String name) {
    DeferredDeletions.cancel(pathOf(name));
    return Optional.of(pathOf(name))
        .filter(file -> file.toFile().setLastModified(System.currentTimeMillis()));
  }

  /** Where the file of that name would be. */
  public Path pathOf(String name) {
    return folder.resolve(name);
  }

  /** Runs {@code work} on an empty temporary file. */
  public <T> T withScratchFile(FileFunction<T> work) {
    trimIfDue(0, folder);
    try {
      Path file = Files.createTempFile(Files.createDirectories(folder), ".", ".scratch");
      try {
        return work.of(file);
      } catch (IOException | RuntimeException e) {
        FullDisk.mark(e, folder);
        throw e;
      } finally {
        DeferredDeletions.delete(file);
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** The names of the complete entries. */
  public Set<String> names() {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> !isTemporary(name) && !DeferredDeletions.isWaiting(pathOf(name)))
        .collect(toSet());
  }

  /** Deletes an entry, now or once it is no longer mapped. Returns false if it cannot. */
  public boolean remove(String name) {
    return DeferredDeletions.delete(pathOf(name));
  }

  public void removeStartingWith(String prefix) {
    names().stream().filter(name -> name.startsWith(prefix)).forEach(this::remove);
  }

  /** Makes the file of that name, in place of any that is there. */
  public void put(String name, AtomicFile.Writer writer) {
    Path file = pathOf(name);
    DeferredDeletions.cancel(file);
    try {
      AtomicFile.writeUnsynced(file, writer);
    } catch (FileException e) {
      // Windows will not replace a file that another process has just made and mapped.
      if (!Files.exists(file)) {
        throw e.isAbout(file) ? unwritable(e.fault()) : e;
      }
    }
    trimIfDue(file.toFile().length(), file);
  }

  private SystemFailureException unwritable(IOException cause) {
    return new SystemFailureException(
        "the cache, " + folder + ", cannot be written: " + BadInputException.describe(cause),
        cause);
  }

  /** Listing the folder after every write would take quadratic time. */
  private void trimIfDue(long written, Path spared) {
    long abandoned = System.currentTimeMillis() - ABANDONED.toMillis();
    if (room.addAndGet(-written) < 0 || lastTrimmed < abandoned) {
      lastTrimmed = System.currentTimeMillis();
      trim(abandoned, spared.toFile());
    }
  }

  /** Uses {@link File}, which does not throw when a file has vanished. */
  private void trim(long abandoned, File spared) {
    record Entry(File file, long used, long bytes) {}
    List<Entry> newestFirst =
        Stream.of(requireNonNullElse(folder.toFile().listFiles(), new File[0]))
            .map(file -> new Entry(file, file.lastModified(), file.length()))
            .sorted(Comparator.comparingLong(Entry::used).reversed())
            .toList();
    long bytes = 0;
    for (Entry entry : newestFirst) {
      bytes += entry.bytes();
      boolean unwanted =
          isTemporary(entry.file().getName()) ? entry.used() < abandoned : bytes > maxBytes;
      if (unwanted && !entry.file().equals(spared) && remove(entry.file().getName())) {
        bytes -= entry.bytes();
      }
    }
    room.set(Math.min(maxBytes / 16, maxBytes - bytes));
  }

  private static boolean isTemporary(String name) {
    return name.startsWith(".");
  }
}
