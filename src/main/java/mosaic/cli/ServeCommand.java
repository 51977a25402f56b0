package mosaic.cli;

import java.io.PrintWriter;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import mosaic.files.FileNames;
import mosaic.hosting.DataFolder;
import mosaic.hosting.Settings;
import mosaic.server.Server;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code mosaic serve}. */
@Command(name = "serve", description = "Serve the editor, and print its address.")
final class ServeCommand implements Callable<Integer> {
  private static final int HIGHEST_PORT = 65_535;

  @Spec CommandSpec spec;

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080. 0 takes any free port.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "H",
      description = "The address to listen on. Default: this machine only.")
  InetAddress host = InetAddress.getLoopbackAddress();

  @Mixin DataOption data;

  @Option(
      names = "--library",
      paramLabel = "DIR",
      description = "The owner's music folder, used in place and never written to.")
  @Nullable Path library;

  @Option(
      names = "--catalog",
      paramLabel = "DIR",
      description =
          "A folder of metadata files with fingerprints, for whoever has those recordings.")
  @Nullable Path catalog;

  @Override
  public Integer call() throws InterruptedException {
    if (port < 0 || port > HIGHEST_PORT) {
      throw new ParameterException(spec.commandLine(), "--port must be from 0 to " + HIGHEST_PORT);
    }
    DataFolder folder = data.folder();
    Path music = library == null ? null : library.toAbsolutePath().normalize();
    spec.commandLine().getErr().println("Starting Mosaic, with its data in " + folder.root());
    if (!FileNames.systemIsUnicode()) {
      spec.commandLine().getErr().println("mosaic: " + FileNames.LOCALE_ADVICE);
    }
    Server server = Server.start(new Settings(host, port, folder, music, catalog));
    PrintWriter out = spec.commandLine().getOut();
    server
        .setupToken()
        .ifPresent(token -> out.println("The first visit needs this token: " + token));
    out.println("Mosaic is ready at " + server.address());
    Thread.currentThread().join(); // Until a signal ends the process, and Spring closes the server.
    return Mosaic.DONE;
  }
}
