package mosaic.assist.style;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import mosaic.backing.Style;
import mosaic.io.CacheFolder;
import mosaic.io.SystemFailureException;

/** Keeps style templates on disk, since synthesising and analysing the styles takes seconds. */
final class StyleTemplateCache {
  private static final long MAX_BYTES = 32L << 20;

  private final CacheFolder files;

  StyleTemplateCache(Path folder) {
    files = new CacheFolder(folder, MAX_BYTES);
  }

  StyleTemplates get(List<Style> styles) {
    try {
      return files.get(
          StyleFinder.editionOf(styles) + ".gz",
          draft -> write(styles, draft),
          file -> read(styles, file));
    } catch (SystemFailureException unwritable) {
      return new StyleTemplates(styles);
    }
  }

  private static void write(List<Style> styles, Path file) throws IOException {
    try (var out =
        new DataOutputStream(
            new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(file))))) {
      new StyleTemplates(styles).write(out);
    }
  }

  /** Inflates the whole file first, so that gzip's checksum rejects damage before parsing. */
  private static StyleTemplates read(List<Style> styles, Path file) throws IOException {
    try (var stored = Files.newInputStream(file);
        var in = new GZIPInputStream(stored)) {
      return new StyleTemplates(
          styles, new DataInputStream(new ByteArrayInputStream(in.readAllBytes())));
    }
  }
}
