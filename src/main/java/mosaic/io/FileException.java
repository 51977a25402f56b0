package mosaic.io;

import java.io.IOException;
import java.nio.file.Path;

/** The operating system failed to read or write a file. */
public final class FileException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final String file;
  private final IOException fault;

  FileException(Path file, IOException fault) {
    super(file + ": " + describe(fault), fault);
    this.file = file.toString();
    this.fault = fault;
  }

  public boolean isAbout(Path other) {
    return file.equals(other.toString());
  }

  public IOException fault() {
    return fault;
  }
}
