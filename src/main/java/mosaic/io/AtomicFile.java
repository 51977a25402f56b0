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

/** Writes a file whole or not at all: a failure leaves what was there before. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Fills the draft that will take the target's place. */
  @FunctionalInterface
  public interface Writer {
    void writeTo(Path draft) throws IOException;
  }

  /** Writes a draft from its start to its end. */
  @FunctionalInterface
  public interface Streamer {
    void writeTo(OutputStream draft) throws IOException;
  }

  /** Whether a file is still being written, or was when its writer died. */
  public static boolean isDraft(Path file) {
    return String.valueOf(file.getFileName()).matches("\\..*\\.part(\\..*)?");
  }

  /** For a file that no other account may read. It is on the disk itself when this returns. */
  public static void writePrivately(Path target, Streamer content) {
    write(
        target,
        draft -> {
          Files.createFile(draft);
          if (draft.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-------"));
          }
          try (var out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
            content.writeTo(out);
          }
          flush(draft);
        });
  }

  /** Puts a file on the disk itself, where it outlasts a power cut. */
  public static void flush(Path file) {
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(true);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  public static void write(Path target, byte[] content) {
    write(target, draft -> Files.write(draft, content));
  }

  public static void write(Path target, Writer writer) {
    Path draft = target.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      Files.createDirectories(draft.resolveSibling("."));
      try {
        writer.writeTo(draft);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw BadInputException.of(target, e);
    }
  }
}
