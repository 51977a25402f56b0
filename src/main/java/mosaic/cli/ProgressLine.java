package mosaic.cli;

import java.io.PrintWriter;
import mosaic.io.Progress;

/** Progress on standard error: one line that is redrawn on a terminal, a few lines elsewhere. */
final class ProgressLine implements Progress, AutoCloseable {
  private static final int LOG_STEP_PERCENT = 25;

  private final PrintWriter err;

  // Java 22 to 24 always report a console, so there the line is redrawn in a log too.
  @SuppressWarnings("SystemConsoleNull")
  private final boolean terminal = System.console() != null;

  private String shown = "";

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void report(String stage, double fraction) {
    int percent = (int) (100 * fraction);
    String line = stage + " " + (terminal ? percent : percent - percent % LOG_STEP_PERCENT) + "%";
    if (!line.equals(shown)) {
      err.print(terminal ? blank() + line : line + System.lineSeparator());
      err.flush();
      shown = line;
    }
  }

  @Override
  public synchronized void close() {
    if (terminal) {
      err.print(blank());
      err.flush();
    }
  }

  private String blank() {
    return "\r" + " ".repeat(shown.length()) + "\r";
  }
}
