package mosaic.engine.export;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import mosaic.io.AtomicFile;

/** Writes a ZIP archive of sound, which appears whole or not at all. */
final class ZipArchive {
  /** Puts the entries in. */
  @FunctionalInterface
  interface Content {
    /**
     * {@code scratch} is a free name for a file that an encoder needs, and is deleted afterwards.
     */
    void writeTo(ZipOutputStream zip, Path scratch) throws IOException;
  }

  private ZipArchive() {}

  static void write(Path target, Content content) {
    AtomicFile.write(
        target,
        draft -> {
          Path scratch = draft.resolveSibling(draft.getFileName() + ".track");
          try (var zip =
              new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            zip.setLevel(Deflater.BEST_SPEED); // Only silence compresses.
            content.writeTo(zip, scratch);
          } finally {
            Files.deleteIfExists(scratch);
          }
        });
  }
}
