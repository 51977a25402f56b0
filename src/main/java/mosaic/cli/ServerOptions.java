package mosaic.cli;

import java.io.PrintWriter;
import java.net.InetAddress;
import java.nio.file.Path;
import mosaic.io.FileNames;
import mosaic.separation.models.ModelHub;
import mosaic.service.platform.Deployment;
import mosaic.service.platform.ServerSettings;
import mosaic.web.Server;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of the commands that run a server, and the start that they share. */
@Command
final class ServerOptions {
  static final int HIGHEST_PORT = 65_535;

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "${env:MOSAIC_PORT:-8080}",
      description = "Default: 8080. 0 takes any free port.")
  int port;

  @Option(
      names = "--host",
      paramLabel = "H",
      defaultValue = "${env:MOSAIC_HOST:-127.0.0.1}",
      description = "The address to listen on. Default: this machine only.")
  InetAddress host;

  @Mixin DataOption data;
  @Mixin ModelsOption models;

  @Option(
      names = "--library",
      defaultValue = "${env:MOSAIC_LIBRARY}",
      paramLabel = "DIR",
      description = "The owner's music folder, used in place and never written to.")
  @Nullable Path library;

  @Option(
      names = "--catalog",
      defaultValue = "${env:MOSAIC_CATALOG}",
      paramLabel = "DIR",
      description =
          "A folder of metadata files with fingerprints, for whoever has those recordings.")
  @Nullable Path catalog;

  ServerSettings settings() {
    if (port < 0 || port > HIGHEST_PORT) {
      throw new ParameterException(spec.commandLine(), "--port must be from 0 to " + HIGHEST_PORT);
    }
    return new ServerSettings(
        host,
        port,
        data.folder(),
        given(library),
        given(catalog),
        new ServerSettings.Models(models.folder(), new ModelHub(System.getenv())),
        Deployment.of(System.getenv()));
  }

  /** Starts a server, and prints what its first visitor needs. */
  Server start(ServerSettings settings) {
    PrintWriter err = spec.commandLine().getErr();
    err.println("Starting Mosaic, with its data in " + settings.data().root());
    if (!FileNames.systemIsUnicode()) {
      err.println("mosaic: " + FileNames.LOCALE_ADVICE);
    }
    Server server = Server.start(settings);
    PrintWriter out = spec.commandLine().getOut();
    server
        .setupToken()
        .ifPresent(token -> out.println("The first visit needs this token: " + token));
    out.println("Mosaic is ready at " + server.address());
    return server;
  }

  /** Treats a blank value as unset, rather than as the working directory. */
  private static @Nullable Path given(@Nullable Path folder) {
    return folder == null || folder.toString().isBlank()
        ? null
        : folder.toAbsolutePath().normalize();
  }
}
