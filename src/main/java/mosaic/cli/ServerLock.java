package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import mosaic.io.BadInputException;
import mosaic.io.FileRanges;
import mosaic.service.platform.DataFolder;
import org.jspecify.annotations.Nullable;

/**
 * A file that tells other processes whether a data folder's server runs, and at which address. The
 * server locks one byte from its start, and another once the address is written. The system drops
 * both locks when the process ends, so an address that a killed server left is never used.
 */
final class ServerLock implements AutoCloseable {
  /** Both bytes are beyond the address, since Windows lets nobody else read a locked range. */
  private static final long STARTED = 4096;

  private static final long READY = STARTED + 1;

  private final Path path;
  private final DataFolder data;
  private @Nullable FileChannel file;
  private boolean acquired;

  ServerLock(DataFolder data) {
    this.data = data;
    this.path = data.serverLock();
  }

  /** Takes the lock until {@link #close}, unless another process has it. */
  boolean tryAcquire() {
    try {
      acquired = file().tryLock(STARTED, 1, false) != null;
      return acquired;
    } catch (IOException e) {
      throw BadInputException.of(data.root(), e);
    }
  }

  /** Takes the lock too, if this process does not have it yet and no other does. */
  void publish(String address) {
    try {
      if (!acquired && file().tryLock(STARTED, 1, false) == null) {
        return;
      }
      file().truncate(0).write(UTF_8.encode(address), 0);
      file().lock(READY, 1, false);
    } catch (IOException e) {
      // As on a full disk. The server runs all the same; only a second start cannot find it.
    }
  }

  /** The address that another process has published, if that process still runs. */
  Optional<String> address() {
    try (FileLock unheld = file().tryLock(READY, 1, true)) {
      if (unheld != null) {
        return Optional.empty();
      }
      int length = (int) Math.min(file().size(), STARTED);
      return Optional.of(UTF_8.decode(FileRanges.read(file(), 0, length)).toString());
    } catch (IOException e) {
      throw BadInputException.of(path, e);
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw BadInputException.of(path, e);
    }
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      Files.createDirectories(data.root());
      file = FileChannel.open(path, CREATE, READ, WRITE);
    }
    return file;
  }
}
