package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import mosaic.testing.Programs;

/** Runs several commands in one JVM with a heap of 256 MB, so that they share its start-up. */
final class SmallHeap {
  private static final String END = "-- status ";

  private SmallHeap() {}

  /**
   * Each command's output, followed by its exit status. A command's arguments are separated by
   * spaces.
   */
  static List<String> run(Path folder, Collection<String> commands) {
    ProcessBuilder process = Programs.java(SmallHeap.class, commands.toArray());
    Programs.limitHeap(process, "256m");
    process.command().add(1, "-XX:TieredStopAtLevel=1");
    Programs.Result result = Programs.run(process.directory(folder.toFile()));
    assertThat(result.status()).as(result.err()).isZero();
    return List.of(result.out().strip().split("(?<=" + END + "\\d)\\n"));
  }

  public static void main(String[] commands) {
    var out = new PrintWriter(System.out, true, UTF_8);
    for (String command : commands) {
      out.println(END + Mosaic.run(out, out, command.split(" ")));
    }
    System.exit(0);
  }
}
