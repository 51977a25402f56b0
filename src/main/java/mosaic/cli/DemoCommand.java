package mosaic.cli;

import java.nio.file.Path;
import mosaic.synth.DemoSongs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mosaic demo}. */
@Command(
    name = "demo",
    description = "Synthesise the demo songs, with their true metadata, into a folder.")
final class DemoCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to fill.")
  Path out;

  @Override
  public void run() {
    DemoSongs.writeTo(out).forEach(spec.commandLine().getOut()::println);
  }
}
