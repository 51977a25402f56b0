package mosaic.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;

/**
 * A session of the W3C WebDriver protocol, with a browser that the system has installed. Playwright
 * drives only its own builds of Firefox and WebKit.
 */
public final class WebDriver implements AutoCloseable {
  /** A browser, and the program on the path that drives it. */
  public enum Engine {
    FIREFOX("geckodriver"),
    WEBKIT("WebKitWebDriver");

    private final String driver;

    Engine(String driver) {
      this.driver = driver;
    }
  }

  static final Duration TIMEOUT = Duration.ofSeconds(90);

  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private final String session;

  WebDriver(Engine engine) throws IOException {
    int port = freePort();
    String root = "http://127.0.0.1:" + port;
    driver =
        new ProcessBuilder(engine.driver, "--port=" + port)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      Awaitility.await()
          .atMost(TIMEOUT)
          .ignoreExceptions()
          .until(() -> send("GET", root + "/status", null) != null);
      JsonNode started = send("POST", root + "/session", Map.of("capabilities", Map.of()));
      session = root + "/session/" + started.get("sessionId").asText();
    } catch (RuntimeException e) {
      stopDriver();
      throw e;
    }
  }

  JsonNode get(String command) {
    return send("GET", session + "/" + command, null);
  }

  JsonNode post(String command, Map<String, ?> parameters) {
    return send("POST", session + "/" + command, parameters);
  }

  /** Runs the body of a function in the page. If it returns a promise, this waits for it. */
  JsonNode run(String script, Object... arguments) {
    return post("execute/sync", Map.of("script", script, "args", List.of(arguments)));
  }

  @Override
  public void close() {
    try {
      send("DELETE", session, null);
    } finally {
      stopDriver();
    }
  }

  private void stopDriver() {
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly().onExit().join();
  }

  private JsonNode send(String method, String address, Object body) {
    try {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(address))
              .timeout(TIMEOUT)
              .method(
                  method,
                  HttpRequest.BodyPublishers.ofString(
                      body == null ? "" : JSON.writeValueAsString(body)))
              .build();
      HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() != 200) {
        throw new IllegalStateException(address + ": " + response.body());
      }
      return JSON.readTree(response.body()).get("value");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static int freePort() throws IOException {
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
