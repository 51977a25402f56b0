package mosaic.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/**
 * What a command asks of the server that holds a data folder's H2 database. A request is a file in
 * that folder, so it needs no port and no secret, and is open to just those who can write there.
 */
record AdminRequest(Path folder, String id) implements AutoCloseable {
  private static final String ASKED = ".asked";
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Duration LOOK_EVERY = Duration.ofMillis(100);

  /** Asks, and waits until the server has done it. The caller closes the errand. */
  static AdminRequest run(StorageLocation stored, ObjectNode request) throws InterruptedException {
    var errand = new AdminRequest(stored.data().errands(), UUID.randomUUID().toString());
    try {
      AtomicFile.write(errand.file(ASKED), Json.readable(request));
      errand.await(stored);
      return errand;
    } catch (RuntimeException | InterruptedException e) {
      errand.close();
      throw e;
    }
  }

  static List<AdminRequest> waitingIn(Path folder) {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> name.endsWith(ASKED) && !name.startsWith("."))
        .map(name -> new AdminRequest(folder, FileNames.stem(name)))
        .toList();
  }

  /** Where the server leaves what it was asked for. */
  Path result() {
    return file(".result");
  }

  /** The server's side. The answer is an empty file, which even a full disk takes, or a fault. */
  void answer(Consumer<JsonField> work) {
    String fault = "";
    try {
      JsonField request = Json.read(file(ASKED), Function.identity());
      file(ASKED).toFile().delete();
      work.accept(request);
    } catch (BadInputException e) {
      fault = e.reason();
    } catch (RuntimeException e) {
      fault = "the server failed on it: " + e;
    }
    file(ASKED).toFile().delete();
    AtomicFile.write(answer(), fault.getBytes(UTF_8));
  }

  @Override
  public void close() {
    Stream.of(file(ASKED), answer(), result()).forEach(file -> file.toFile().delete());
  }

  /** Once the server has taken the request, it has for as long as it runs. */
  private void await(StorageLocation stored) throws InterruptedException {
    Instant limit = Instant.now().plus(PATIENCE);
    while (!Files.exists(answer())) {
      if (!stored.isHeld()) {
        throw new BadInputException("the server stopped meanwhile; try again");
      } else if (Instant.now().isAfter(limit) && Files.exists(file(ASKED))) {
        throw new BadInputException("the server does not answer; stop it, and try again");
      }
      Thread.sleep(LOOK_EVERY.toMillis());
    }
    try {
      String fault = Files.readString(answer());
      if (!fault.isEmpty()) {
        throw new BadInputException(fault);
      }
    } catch (IOException e) {
      throw BadInputException.of(answer(), e);
    }
  }

  private Path answer() {
    return file(".answered");
  }

  private Path file(String suffix) {
    return folder.resolve(id + suffix);
  }
}
