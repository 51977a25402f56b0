package mosaic.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** A user's input cannot be used. The message is for that user, and says what is wrong and why. */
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

  /** An error at a location in a file. Both parts are shortened, since they may quote the input. */
  public static BadInputException at(String place, String reason) {
    return new BadInputException((place.isEmpty() ? "" : brief(place) + ": ") + brief(reason));
  }

  /** This error, prefixed with a file or a location in one. */
  public BadInputException in(Object place) {
    return new BadInputException(place + ": " + reason, this);
  }

  public String reason() {
    return reason;
  }

  /** Describes an I/O error for a user. */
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
