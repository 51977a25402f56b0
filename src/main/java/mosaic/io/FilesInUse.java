package mosaic.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Moves files where one that is open may not be moved or replaced, as on Windows. */
public final class FilesInUse {
  /** Virus scanners and search indexers open a new file for a moment. */
  private static final Duration PAUSE = Duration.ofMillis(50);

  private static final int TRIES = 20;

  private FilesInUse() {}

  /** Whether the file's file system refuses to delete or replace a file that is in use. */
  public static boolean areProtectedAt(Path file) {
    return !file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Moves a file atomically, in place of any other. It waits a second for either to be closed. */
  public static void move(Path source, Path target) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (FileSystemException e) {
        // A sharing violation has no exception class of its own.
        boolean refused =
            e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
        if (!refused || !areProtectedAt(target) || Files.isDirectory(target)) {
          throw e;
        } else if (tries == TRIES && e instanceof AccessDeniedException) {
          throw new IOException("it is open in another program, or read-only", e);
        } else if (tries == TRIES) {
          throw e;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }
}
