package mosaic.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Splits, compares and sanitises file names. */
public final class FileNames {
  public static final String LOCALE_ADVICE =
      "in this locale Java cannot use names outside ASCII; start it with bin/mosaic, or with"
          + " LC_ALL=C.UTF-8";

  /** The names that Windows reserves, whatever extension follows them. */
  private static final Pattern DEVICE =
      Pattern.compile("(?i)^(CON|PRN|AUX|NUL|(?:COM|LPT)[0-9¹²³])(?= *(?:\\.|$))");

  private FileNames() {}

  /** False in a plain ASCII locale, where Java cannot turn other characters into a path. */
  public static boolean systemIsUnicode() {
    try {
      return Path.of("é").getNameCount() == 1;
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** A file's name for people, even if its bytes are in a code page and not in the locale's. */
  public static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    if (name.indexOf('\uFFFD') < 0) {
      return name;
    }
    byte[] bytes =
        URLDecoder.decode(escapedNameOf(file).replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1);
    return CodePages.isUtf8(bytes)
        ? new String(bytes, UTF_8)
        : new String(bytes, CodePages.guess(List.of(bytes), "").orElse(CodePages.WESTERN));
  }

  /** A file's name as in a URI, which keeps its very bytes. */
  public static String escapedNameOf(Path file) {
    return lastPart(file.toUri().getRawPath().replaceFirst("/$", ""));
  }

  /** A file whose name is another's, byte for byte, with an ASCII suffix. */
  public static Path withSuffix(Path file, String suffix) {
    return renamed(file, escapedNameOf(file) + suffix);
  }

  /** A file whose name is another's, byte for byte, without its extension. */
  public static Path withoutExtension(Path file) {
    return renamed(file, stem(escapedNameOf(file)));
  }

  private static Path renamed(Path file, String escapedName) {
    Path named = Path.of(URI.create(Path.of("").toUri() + escapedName));
    return file.resolveSibling(requireNonNull(named.getFileName()));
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
    return name.isBlank() ? "remix" : DEVICE.matcher(name.strip()).replaceFirst("$1_");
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
