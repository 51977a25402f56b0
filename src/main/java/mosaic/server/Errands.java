package mosaic.server;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Function;
import mosaic.account.Attempts;
import mosaic.account.Passwords;
import mosaic.files.AtomicFile;
import mosaic.files.BadInputException;
import mosaic.hosting.Changes;
import mosaic.hosting.DataFolder;
import mosaic.hosting.Settings;
import mosaic.json.Field;
import mosaic.json.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * What a command asks of the server that holds a data folder's database. A request is a file in
 * that folder, so it needs no port and no secret, and is open to just those who can write there.
 */
@Component
public class Errands {
  private static final String ASKED = ".asked";
  private static final String ANSWERED = ".answered";
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration LOOK_EVERY = Duration.ofMillis(100);

  private final Path folder;
  private final Passwords passwords;

  Errands(Settings settings, Passwords passwords) {
    this.folder = settings.data().errands();
    this.passwords = passwords;
  }

  /** Gives an account a new password and returns it, whether or not its server is running. */
  public static String resetPassword(DataFolder data, String name) throws InterruptedException {
    if (!Database.exists(data)) {
      throw new BadInputException("no server keeps its data here; name the folder with --data")
          .in(data.root());
    }
    String password = Passwords.makeUp();
    String hash = Passwords.hash(password);
    if (Database.isInUse(data)) {
      ask(data.errands(), Json.object().put("name", name).put("hash", hash));
    } else {
      try (var source = Database.open(data);
          var changes = new Changes()) {
        new Passwords(JdbcClient.create(source), new Attempts(), changes).rescue(name, hash);
      }
    }
    return password;
  }

  @Scheduled(fixedDelay = 500)
  void answer() {
    File[] requests = folder.toFile().listFiles((parent, name) -> name.endsWith(ASKED));
    for (File request : requireNonNullElse(requests, new File[0])) {
      String fault = "";
      try {
        Field errand = Json.read(request.toPath(), Function.identity());
        passwords.rescue(errand.get("name").text(), errand.get("hash").text());
      } catch (BadInputException e) {
        fault = e.reason();
      }
      request.delete();
      AtomicFile.write(
          folder.resolve(request.getName() + ANSWERED),
          Json.readable(Json.object().put("fault", fault)));
    }
  }

  private static void ask(Path folder, ObjectNode errand) throws InterruptedException {
    Path request = folder.resolve(UUID.randomUUID() + ASKED);
    Path answer = Path.of(request + ANSWERED);
    Instant limit = Instant.now().plus(PATIENCE);
    try {
      AtomicFile.write(request, Json.readable(errand));
      while (!Files.exists(answer)) {
        if (Instant.now().isAfter(limit)) {
          throw new BadInputException("the server does not answer; stop it, and try again");
        }
        Thread.sleep(LOOK_EVERY.toMillis());
      }
      String fault = Json.read(answer, it -> it.get("fault").text());
      if (!fault.isEmpty()) {
        throw new BadInputException(fault);
      }
    } finally {
      request.toFile().delete();
      answer.toFile().delete();
    }
  }
}
