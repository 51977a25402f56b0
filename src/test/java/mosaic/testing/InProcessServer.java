package mosaic.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.music.SongMetadata;
import mosaic.separation.models.ModelFolder;
import mosaic.separation.models.ModelHub;
import mosaic.separation.models.SeparationModel;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.Deployment;
import mosaic.service.platform.ServerSettings;
import mosaic.service.platform.database.Database;
import mosaic.web.Server;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A real server inside the test's JVM, so that a test can call its services directly. */
public final class InProcessServer implements AutoCloseable {
  public static final String PASSWORD = RemoteUser.PASSWORD;
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private final Server server;
  private final Account owner;

  public InProcessServer(Path data, Path catalog) {
    this(data, catalog, variables(data));
  }

  public InProcessServer(Path data, Path catalog, Map<String, String> variables) {
    if (!Database.isKnownTo(new DataFolder(data))) {
      RemoteUser.createAccounts(
          data, variables, "Owner"); // A server with no owner would synthesise the demo songs.
    }
    Path library = Optional.ofNullable(variables.get("MOSAIC_LIBRARY")).map(Path::of).orElse(null);
    server = Server.start(settings(data, library, catalog, variables));
    owner = service(Accounts.class).owner().orElseThrow();
  }

  /** On H2, or on PostgreSQL where the property {@code mosaic.postgres} is true. */
  public static ServerSettings settings(Path data, Path library) {
    return settings(data, library, null, variables(data));
  }

  private static ServerSettings settings(
      Path data, Path library, Path catalog, Map<String, String> variables) {
    return new ServerSettings(
        InetAddress.getLoopbackAddress(),
        0,
        new DataFolder(data),
        library,
        catalog,
        modelsIn(data, variables),
        Deployment.of(variables));
  }

  /** The folder {@code models} inside the data folder, for {@link TestModels}. */
  public static ServerSettings.Models modelsIn(Path data, Map<String, String> variables) {
    List<SeparationModel> known = SeparationModel.ALL.stream().map(TestModels::published).toList();
    return new ServerSettings.Models(
        new ModelFolder(data.resolve("models"), known), new ModelHub(variables));
  }

  public static Map<String, String> variables(Path data) {
    return Boolean.getBoolean("mosaic.postgres")
        ? Map.of("MOSAIC_DATABASE", Postgres.addressFor(data))
        : Map.of();
  }

  public String address() {
    return server.address();
  }

  public Account owner() {
    return owner;
  }

  public Account newUser() {
    return service(Accounts.class).create(UUID.randomUUID().toString(), PASSWORD, false);
  }

  /** Uploads a file, and waits until it can be played. */
  public Song add(Account user, Path file, SongMetadata... given) throws IOException {
    Optional<FingerprintedMetadata> beside =
        Stream.of(given).findAny().map(it -> new FingerprintedMetadata(it, Optional.empty()));
    try (InputStream in = Files.newInputStream(file)) {
      UUID id =
          service(SongUploads.class)
              .add(user, file.getFileName().toString(), in, beside)
              .song()
              .id();
      return await()
          .atMost(TIMEOUT)
          .until(() -> service(Library.class).get(user, id), Song::isPlayable);
    }
  }

  /** The server's routes, each as "METHOD /path". */
  public List<String> routes() {
    return server
        .context()
        .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
        .getHandlerMethods()
        .entrySet()
        .stream()
        .filter(route -> route.getValue().getBeanType().getName().startsWith("mosaic."))
        .map(Map.Entry::getKey)
        .flatMap(
            route ->
                route.getMethodsCondition().getMethods().stream()
                    .map(method -> method + " " + String.join("", route.getPatternValues())))
        .toList();
  }

  public <T> T service(Class<T> type) {
    return server.service(type);
  }

  public <T> T bean(String name, Class<T> type) {
    return server.context().getBean(name, type);
  }

  @Override
  public void close() {
    server.close();
  }
}
