package mosaic.songs;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import mosaic.files.AtomicFile;

/** A folder of files that can be made again, from which the least recently used are dropped. */
final class CacheFolder {
  /** A draft this old was left by a process that died. */
  private static final Duration ABANDONED = Duration.ofHours(1);

  private final Path folder;
  private final long maxBytes;

  /** How much may be written before the folder is looked at again. */
  private final AtomicLong room = new AtomicLong();

  CacheFolder(Path folder, long maxBytes) {
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  /** The file of that name, which {@code writer} makes if it is not there. */
  Path get(String name, AtomicFile.Writer writer) {
    Path file = folder.resolve(name);
    if (!file.toFile().setLastModified(System.currentTimeMillis())) {
      AtomicFile.write(file, writer);
      // Listing the folder after every write would take time by the square of its size.
      if (room.addAndGet(-file.toFile().length()) < 0) {
        trim(file.toFile());
      }
    }
    return file;
  }

  void removeStartingWith(String prefix) {
    File[] files = folder.toFile().listFiles((parent, name) -> name.startsWith(prefix));
    Stream.of(requireNonNullElse(files, new File[0])).forEach(File::delete);
  }

  /** Other processes share the folder, so any file may vanish; {@link File} takes that calmly. */
  private void trim(File newest) {
    record Entry(File file, long used, long bytes) {}

    List<Entry> newestFirst =
        Stream.of(requireNonNullElse(folder.toFile().listFiles(), new File[0]))
            .map(file -> new Entry(file, file.lastModified(), file.length()))
            .sorted(Comparator.comparingLong(Entry::used).reversed())
            .toList();
    long abandoned = System.currentTimeMillis() - ABANDONED.toMillis();
    long bytes = 0;
    for (Entry entry : newestFirst) {
      bytes += entry.bytes();
      boolean isDraft = entry.file().getName().startsWith(".");
      boolean unwanted = isDraft ? entry.used() < abandoned : bytes > maxBytes;
      if (unwanted && !entry.file().equals(newest) && entry.file().delete()) {
        bytes -= entry.bytes();
      }
    }
    room.set(Math.min(maxBytes / 16, maxBytes - bytes));
  }
}
