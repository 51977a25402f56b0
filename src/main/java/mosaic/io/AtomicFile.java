package mosaic.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;

/** Writes a file atomically, through a temporary file: a failure leaves the old content. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes the temporary file, given its path. */
  @FunctionalInterface
  public interface Writer {
    void writeTo(Path temporary) throws IOException;
  }

  /** Writes the temporary file, given a stream. */
  @FunctionalInterface
  public interface Streamer {
    void writeTo(OutputStream temporary) throws IOException;
  }

  /** Whether this is the name of a temporary file, in use or abandoned. */
  public static boolean isTemporary(Path file) {
    return String.valueOf(file.getFileName()).matches("\\..*\\.part(\\..*)?");
  }

  /** Writes a file that only its owner may read, and syncs it to disk. */
  public static void writePrivately(Path target, Streamer content) {
    write(
        target,
        temporary -> {
          Files.createFile(temporary);
          if (temporary.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rw-------"));
          }
          try (var out = new BufferedOutputStream(Files.newOutputStream(temporary), 1 << 16)) {
            content.writeTo(out);
          }
          flush(temporary);
        });
  }

  /** Syncs a file to disk, so that it survives a power cut. */
  public static void flush(Path file) {
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(true);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  public static void write(Path target, byte[] content) {
    write(target, temporary -> Files.write(temporary, content));
  }

  public static void write(Path target, Writer writer) {
    Path temporary = target.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      Files.createDirectories(temporary.resolveSibling("."));
      try {
        writer.writeTo(temporary);
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw BadInputException.of(target, e);
    }
  }
}
