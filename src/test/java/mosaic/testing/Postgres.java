package mosaic.testing;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.io.Digests;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;

/** A real PostgreSQL on loopback, started on first use and stopped when this JVM exits. */
public final class Postgres {
  private static final String PASSWORD = "p@ss word";
  private static final Set<String> DATABASES = new HashSet<>();
  private static int port;

  private Postgres() {}

  /** The value of MOSAIC_DATABASE for a data folder. Its database is created on the first call. */
  public static synchronized String addressFor(Path data) {
    String name = "db" + Digests.of(data.toString()).substring(0, 16);
    if (port == 0) {
      start();
    }
    if (DATABASES.add(name)) {
      execute("create database " + name);
    }
    return "postgresql://mosaic:p%40ss%20word@127.0.0.1:" + port + "/" + name;
  }

  /** Cuts every connection, as a restart or a failover does. */
  public static void dropConnections() {
    execute("select pg_terminate_backend(pid) from pg_stat_activity where datname like 'db%'");
  }

  private static void execute(String sql) {
    String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    new JdbcTemplate(new DriverManagerDataSource(url, "mosaic", PASSWORD)).execute(sql);
  }

  private static void start() {
    try {
      Path home = Files.createTempDirectory("mosaic-postgres");
      Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
      Files.writeString(home.resolve("password"), PASSWORD);
      run(
          home,
          "initdb -D data -U mosaic --pwfile password -A scram-sha-256 -E UTF8 --no-locale"
              + " --no-sync");
      try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        port = free.getLocalPort();
      }
      Files.writeString(
          home.resolve("data/postgresql.conf"),
          "port = " + port + "\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\n",
          StandardOpenOption.APPEND);
      run(home, "pg_ctl -D data -l log --wait start");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(home)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void stop(Path home) {
    run(home, "pg_ctl -D data -m immediate --wait stop");
    FileSystemUtils.deleteRecursively(home.toFile());
  }

  /** PostgreSQL refuses to run as root. */
  private static void run(Path home, String line) {
    var command = new ArrayList<>(List.of(line.split(" ")));
    command.set(0, programs().resolve(command.get(0)).toString());
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(0, List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
    }
    Programs.Result result = Programs.run(new ProcessBuilder(command).directory(home.toFile()));
    assertThat(result.status()).as(result.out() + result.err()).isZero();
  }

  /** The folder of PostgreSQL's programs: on the PATH, or where Debian installs them. */
  private static Path programs() {
    File[] debian = requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
    return Stream.concat(
            Stream.of(System.getenv("PATH").split(File.pathSeparator)).map(Path::of),
            Stream.of(debian).map(version -> version.toPath().resolve("bin")))
        .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("Install PostgreSQL, or run bin/check"));
  }
}
