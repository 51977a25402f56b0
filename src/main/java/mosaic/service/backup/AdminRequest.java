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
 * A command's request to the running server, which holds the H2 database's lock. It is a file in
 * the data folder, so it needs no port or secret, and file permissions control access.
 */
record AdminRequest(Path folder, String id) implements AutoCloseable {
  private static final String ASKED = ".asked";
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

  /** Sends a request and waits for its completion. The caller closes the result. */
  static AdminRequest run(StorageLocation storage, ObjectNode request) throws InterruptedException {
    var pending = new AdminRequest(storage.data().adminRequests(), UUID.randomUUID().toString());
    try {
      AtomicFile.write(pending.file(ASKED), Json.readable(request));
      pending.await(storage);
      return pending;
    } catch (RuntimeException | InterruptedException e) {
      pending.close();
      throw e;
    }
  }

  static List<AdminRequest> waitingIn(Path folder) {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> name.endsWith(ASKED) && !name.startsWith("."))
        .map(name -> new AdminRequest(folder, FileNames.stem(name)))
        .toList();
  }

  /** The file to which the server writes its output. */
  Path result() {
    return file(".result");
  }

  /**
   * The server's side. The answer is an error message or, so that it fits on a full disk, empty.
   */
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

  /** The timeout applies only until the server has picked the request up. */
  private void await(StorageLocation storage) throws InterruptedException {
    Instant limit = Instant.now().plus(TIMEOUT);
    while (!Files.exists(answer())) {
      if (!storage.isHeld()) {
        throw new BadInputException("the server stopped meanwhile; try again");
      } else if (Instant.now().isAfter(limit) && Files.exists(file(ASKED))) {
        throw new BadInputException("the server does not answer; stop it, and try again");
      }
      Thread.sleep(POLL_INTERVAL.toMillis());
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
