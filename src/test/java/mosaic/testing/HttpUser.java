package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP client for one user, which keeps cookies as a browser does. */
public final class HttpUser {
  private static final Pattern CSRF = Pattern.compile("name=\"_csrf\" content=\"([^\"]+)\"");

  private final URI server;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();
  private final Map<String, String> headers = new HashMap<>(Map.of("Accept", "*/*"));

  /** An HTTP response. */
  public record Reply(HttpResponse<byte[]> response) {
    public int status() {
      return response.statusCode();
    }

    public String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    public byte[] bytes() {
      return response.body();
    }

    public String text() {
      return new String(bytes(), UTF_8);
    }

    public JsonNode json() {
      return parse(text());
    }
  }

  public HttpUser(String server) {
    this.server = URI.create(server);
  }

  public HttpUser withToken(String token) {
    headers.put("Authorization", "Bearer " + token);
    return this;
  }

  /** Sends the sign-in form, and says whether it was accepted. */
  public boolean signIn(String name, String password) {
    takeCsrfToken();
    String form =
        "username=%s&password=%s"
            .formatted(URLEncoder.encode(name, UTF_8), URLEncoder.encode(password, UTF_8));
    Reply reply = send("POST", "login", form, "Content-Type", "application/x-www-form-urlencoded");
    assertThat(reply.status()).isEqualTo(302);
    takeCsrfToken();
    return !reply.header("Location").contains("error");
  }

  public void takeCsrfToken() {
    Matcher token = CSRF.matcher(get("gallery").text());
    assertThat(token.find()).isTrue();
    headers.put("X-CSRF-TOKEN", token.group(1));
  }

  public Reply get(String path) {
    return send("GET", path, "");
  }

  /** Sends a request whose body is text or a file. {@code headers} alternates names and values. */
  public Reply send(String method, String path, Object body, String... more) {
    try {
      var request =
          HttpRequest.newBuilder(server.resolve(path))
              .method(
                  method,
                  body instanceof Path file
                      ? HttpRequest.BodyPublishers.ofFile(file)
                      : HttpRequest.BodyPublishers.ofString(body.toString()));
      headers.forEach(request::setHeader);
      for (int i = 0; i < more.length; i += 2) {
        request.setHeader(more[i], more[i + 1]);
      }
      return new Reply(client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  WebSocket connect(String path, WebSocket.Listener listener) {
    URI address = URI.create(server.resolve(path).toString().replaceFirst("^http", "ws"));
    return client.newWebSocketBuilder().buildAsync(address, listener).join();
  }

  static JsonNode parse(String json) {
    try {
      return ProtocolClient.JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
