package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Properties;
import mosaic.io.OperatingSystem;

/** Output is UTF-8, except to a Windows console, which shows only its own code page. */
final class ConsoleEncoding {
  private ConsoleEncoding() {}

  /** The encoding for "stdout" or "stderr". */
  @SuppressWarnings("SystemConsoleNull")
  static Charset of(String stream) {
    OperatingSystem system = OperatingSystem.current();
    boolean console = system == OperatingSystem.WINDOWS && System.console() != null;
    return of(stream, system, System.getProperties(), console);
  }

  /**
   * Java 17 names a stream's encoding only if the stream is a console. From Java 19 another
   * property always names one, for a file or a pipe too.
   */
  static Charset of(String stream, OperatingSystem system, Properties java, boolean console) {
    String name =
        java.getProperty(
            "sun." + stream + ".encoding", console ? java.getProperty(stream + ".encoding") : null);
    return system == OperatingSystem.WINDOWS && name != null && Charset.isSupported(name)
        ? Charset.forName(name)
        : UTF_8;
  }
}
