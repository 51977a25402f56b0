package mosaic.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.Locale;

/** Splits, compares and sanitises file names. */
public final class FileNames {
  public static final String LOCALE_ADVICE =
      "in this locale Java cannot use names outside ASCII; start it with bin/mosaic, or with"
          + " LC_ALL=C.UTF-8";

  private FileNames() {}

  /** False in a plain ASCII locale, where Java cannot turn other characters into a path. */
  public static boolean systemIsUnicode() {
    try {
      return Path.of("é").getNameCount() == 1;
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** What follows the last dot, in small letters; empty if there is none. */
  public static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** What follows the last slash. */
  public static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The name without its extension. */
  public static String stem(String name) {
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name : name.substring(0, dot);
  }

  /** A form in which names agree whatever their case, slashes or way of writing accents. */
  public static String comparable(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .replace('\\', '/')
        .toLowerCase(Locale.ROOT);
  }

  /** A title as a name that every file system takes. */
  public static String safe(String title) {
    String name = title.replaceAll("[\\p{Cntrl}/\\\\:*?\"<>|]+", " ").replaceAll("^[. ]+", "");
    return name.isBlank() ? "remix" : name.strip();
  }

  /** A file's size and date, to notice a change without reading it. */
  public static String stamp(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return attributes.size() + "@" + attributes.lastModifiedTime() + " ";
    } catch (IOException e) {
      return "unreadable "; // Opening the file will report the error.
    }
  }
}
