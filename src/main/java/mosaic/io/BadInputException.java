package mosaic.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** Something that a person gave us cannot be used. The message is for them: what, and why. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final int LONGEST = 400;

  private final String reason;

  public BadInputException(String reason) {
    super(reason);
    this.reason = reason;
  }

  public BadInputException(String reason, Throwable cause) {
    super(reason, cause);
    this.reason = reason;
  }

  /** A file could not be read or written. */
  public static BadInputException of(Path file, IOException cause) {
    return new FileException(file, cause);
  }

  /** A fault at a place in a file, if there is one. What either quotes from it may be endless. */
  public static BadInputException at(String place, String reason) {
    return new BadInputException((place.isEmpty() ? "" : brief(place) + ": ") + brief(reason));
  }

  /** The same fault, said of a file or of a place in one. */
  public BadInputException in(Object place) {
    return new BadInputException(place + ": " + reason, this);
  }

  public String reason() {
    return reason;
  }

  /** The cause, in words that do not need Java to understand. */
  public static String describe(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      return "a file stands where a folder is needed";
    } else if (cause instanceof FileSystemException fault && fault.getReason() != null) {
      return fault.getReason().toLowerCase(Locale.ROOT);
    }
    return String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
  }

  private static String brief(String text) {
    return text.length() <= LONGEST
        ? text
        : text.substring(0, LONGEST / 2) + "…" + text.substring(text.length() - LONGEST / 2);
  }
}
