package mosaic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mosaic.testing.Programs;

/**
 * An archive from {@code bin/package}, unpacked for a new user who has no Java. The one for Windows
 * runs under Wine, on an English system. The user's browser only notes the addresses it is given.
 */
final class UnpackedArchive implements AutoCloseable {
  private final Path root;
  private final boolean windows;
  private final Path launcher;

  UnpackedArchive(Path archive, Path root) throws IOException {
    this.root = root;
    String name = archive.getFileName().toString();
    windows = name.endsWith(".zip");
    Path place = Files.createDirectories(root.resolve("Téléchargements (1)"));
    launcher =
        place
            .resolve(name.replaceFirst("\\.zip$|\\.tar\\.gz$", ""))
            .resolve(windows ? "mosaic.cmd" : "mosaic");
    List<String> unpack = windows ? List.of("unzip", "-q") : List.of("tar", "-xzf");
    var unpacking = new ProcessBuilder(unpack.get(0), unpack.get(1), archive.toString());
    succeed(unpacking.directory(place.toFile()));

    Files.createDirectories(root.resolve("home"));
    Path programs = Files.createDirectory(root.resolve("bin"));
    try (Stream<Path> all = Files.list(Path.of("/usr/bin"))) {
      for (Path program :
          all.filter(it -> !it.toString().matches(".*/(java.*|ff.*|mvn)")).toList()) {
        Files.createSymbolicLink(programs.resolve(program.getFileName()), program);
      }
    }
    Files.writeString(root.resolve("browser"), "#!/bin/sh\necho \"$1\" >>" + visits());
    assertThat(root.resolve("browser").toFile().setExecutable(true)).isTrue();
    if (windows) {
      succeed(asUser(List.of("wineboot", "--init")));
    }
  }

  /** The launcher's command, whose working folder is the root. */
  ProcessBuilder mosaic(String... arguments) {
    var command = new ArrayList<String>();
    if (windows) {
      command.addAll(List.of("wine", "cmd", "/c", "call"));
    }
    command.add(windows ? "Z:" + launcher.toString().replace('/', '\\') : launcher.toString());
    command.addAll(List.of(arguments));
    return asUser(command);
  }

  /** Runs a command that must succeed, and returns its output. */
  String run(String... arguments) {
    System.out.println("mosaic " + String.join(" ", arguments));
    return succeed(mosaic(arguments));
  }

  Path home() {
    return root.resolve(windows ? "wine/drive_c/users/" + System.getProperty("user.name") : "home");
  }

  Path data() {
    return home().resolve(windows ? "AppData/Local/Mosaic/Data" : ".local/share/mosaic");
  }

  Path cache() {
    return home().resolve(windows ? "AppData/Local/Mosaic/Cache" : ".cache/mosaic");
  }

  /** The file with a line for each address that the browser was asked to open. */
  Path visits() {
    return root.resolve("visits");
  }

  /** Ends this user's Windows processes, which are not children of the launcher. */
  @Override
  public void close() {
    if (windows) {
      Programs.run(asUser(List.of("wineserver", "--kill")));
      Programs.run(asUser(List.of("wineserver", "--wait")));
    }
  }

  private ProcessBuilder asUser(List<String> command) {
    var process = new ProcessBuilder(command).directory(root.toFile());
    Map<String, String> variables = process.environment();
    variables.clear();
    variables.put("PATH", root.resolve("bin").toString());
    variables.put("HOME", root.resolve("home").toString());
    variables.put("BROWSER", root.resolve("browser").toString());
    if (windows) {
      variables.put("WINEPREFIX", root.resolve("wine").toString());
      variables.putAll(Map.of("WINEDEBUG", "-all", "LC_ALL", "C.UTF-8"));
    }
    return process;
  }

  private static String succeed(ProcessBuilder command) {
    Programs.Result result = Programs.run(command);
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result.out();
  }
}
