package mosaic.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells whether a failure was for lack of disk space. Java gives no error number, and the system's
 * message may be in any language, so whoever writes a file measures the disk when that fails.
 */
public final class FullDisk {
  private static final long LEAST_FREE_BYTES = 1 << 20;

  /** The system's whole messages, for quotas and inodes, which free space does not show. */
  private static final Set<String> SYSTEM_MESSAGES =
      Set.of(
          "No space left on device",
          "Disk quota exceeded",
          "Disc quota exceeded",
          "There is not enough space on the disk");

  private static final class Mark extends IOException {
    private static final long serialVersionUID = 1L;

    Mark(Path folder) {
      super("The disk of " + folder + " was full");
    }
  }

  private FullDisk() {}

  /** Marks a failure if the folder's disk is full. Call it before deleting what was written. */
  public static void mark(Exception failure, Path folder) {
    if (folder.toFile().getTotalSpace() > 0
        && folder.toFile().getUsableSpace() < LEAST_FREE_BYTES) {
      failure.addSuppressed(new Mark(folder));
    }
  }

  /** Whether anything in a chain of causes was marked, or is the system's own error. */
  public static boolean caused(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                isSystemError(cause)
                    || Stream.of(cause.getSuppressed()).anyMatch(Mark.class::isInstance));
  }

  /** Other exceptions, and a file's name, may hold a user's text. */
  private static boolean isSystemError(Throwable cause) {
    if (cause instanceof FileSystemException fault) {
      return SYSTEM_MESSAGES.contains(String.valueOf(fault.getReason()));
    }
    return cause.getClass() == IOException.class
        && SYSTEM_MESSAGES.contains(String.valueOf(cause.getMessage()));
  }
}
