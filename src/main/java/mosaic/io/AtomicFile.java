package mosaic.io;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;

/**
 * Writes a file atomically, through a temporary file: a failure leaves the old content. The file
 * and its name are on the disk when a method returns, and so survive a power cut.
 */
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

  /** Writes a file that only its owner may read. */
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
        });
  }

  public static void write(Path target, byte[] content) {
    write(target, temporary -> Files.write(temporary, content));
  }

  public static void write(Path target, Writer writer) {
    Path folder = folderOf(target);
    createFolder(folder);
    writeUnsynced(
        target,
        temporary -> {
          writer.writeTo(temporary);
          try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
            written.force(true);
          }
        });
    syncFolder(folder);
  }

  /** Does not wait for the disk. For files that can be made again. */
  public static void writeUnsynced(Path target, Writer writer) {
    Path folder = folderOf(target);
    Path temporary = folder.resolve("." + UUID.randomUUID() + ".part");
    try {
      Files.createDirectories(folder.resolve("."));
      writer.writeTo(temporary);
      FilesInUse.move(temporary, target);
    } catch (IOException e) {
      FullDisk.mark(e, folder);
      throw BadInputException.of(target, e);
    } catch (RuntimeException e) {
      FullDisk.mark(e, folder);
      throw e;
    } finally {
      temporary.toFile().delete();
    }
  }

  /** Syncs a folder's list of names, which syncing a file in it does not. */
  public static void syncFolder(Path folder) {
    try (FileChannel names = FileChannel.open(folder, StandardOpenOption.READ)) {
      names.force(true);
    } catch (IOException e) {
      // Windows cannot open a folder, and some network file systems cannot sync one.
    }
  }

  /** Makes a folder and its missing parents durably. Writing into it reports any failure. */
  public static void createFolder(Path folder) {
    Path parent = folder.getParent();
    if (parent != null && !Files.isDirectory(folder)) {
      createFolder(parent);
      folder.toFile().mkdir();
      syncFolder(parent);
    }
  }

  private static Path folderOf(Path file) {
    return requireNonNullElse(file.toAbsolutePath().getParent(), file.toAbsolutePath());
  }
}
