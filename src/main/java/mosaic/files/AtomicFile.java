package mosaic.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all: a failure leaves what was there before. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Fills the draft that will take the target's place. */
  @FunctionalInterface
  public interface Writer {
    void writeTo(Path draft) throws IOException;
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
