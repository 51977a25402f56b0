package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import mosaic.io.BadInputException;
import mosaic.io.SystemFailureException;
import mosaic.io.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command's output: results to standard output, everything else to standard error. */
@Command
final class Console {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  private final AtomicBoolean failed = new AtomicBoolean();

  /** Names a file that has been written. */
  void wrote(Path file) {
    spec.commandLine().getOut().println(file);
  }

  void print(String text) {
    PrintWriter out = spec.commandLine().getOut();
    text.lines().forEach(out::println);
    if (out.checkError()) {
      throw new BadInputException("the result could not be printed; the disk may be full");
    }
  }

  void print(JsonNode document) {
    print(new String(Json.readable(document), UTF_8));
  }

  /** Prints a progress message. */
  void announce(String step) {
    spec.commandLine().getErr().println(step);
  }

  ProgressLine progress() {
    return new ProgressLine(spec.commandLine().getErr());
  }

  void warn(String message) {
    announce("mosaic: " + message);
  }

  /** Warns of a file, unless the warning is empty. */
  void warnOf(Path file, String warning) {
    if (!warning.isEmpty()) {
      warn(file + ": " + warning);
    }
  }

  /** Reports a bad file and lets the batch continue. A system failure ends the batch. */
  void fail(BadInputException fault) {
    if (fault instanceof SystemFailureException) {
      throw fault;
    }
    failed.set(true);
    warn(fault.reason());
  }

  /** The exit status of a batch. */
  int status() {
    return failed.get() ? Mosaic.BAD_INPUT : Mosaic.DONE;
  }

  ParameterException wrongUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
