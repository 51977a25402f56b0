package mosaic.cli;

import java.nio.file.Path;
import mosaic.demo.DemoSongs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mosaic demo}. */
@Command(
    name = "demo",
    description = "Synthesise the demo songs, with their true metadata, into a folder.")
final class DemoCommand implements Runnable {
  @Mixin Console console;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to fill.")
  Path out;

  @Override
  public void run() {
    DemoSongs.writeTo(out).forEach(console::wrote);
  }
}
