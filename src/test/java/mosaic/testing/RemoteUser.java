package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mosaic.io.Digests;
import mosaic.service.account.Passwords;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.Deployment;
import mosaic.service.platform.database.Database;

/** A user of a server in another process, with helpers for common API calls. */
public final class RemoteUser {
  public static final String PASSWORD = "long enough";
  private static final String HASH = Passwords.hash(PASSWORD);
  private static final Duration TIMEOUT = Duration.ofMinutes(3);

  private final String name;
  private final HttpUser api;
  private final String server;

  public RemoteUser(String server, String name) {
    this(server, name, tokenOf(name));
  }

  public RemoteUser(String server, String name, String token) {
    this.server = server;
    this.name = name;
    this.api = new HttpUser(server).withToken(token);
  }

  /** Makes accounts before any server runs. The first is the owner's. */
  public static void createAccounts(Path data, Map<String, String> variables, String... names) {
    try (var database = Database.open(new DataFolder(data), Deployment.of(variables).postgres())) {
      for (String name : names) {
        UUID id = UUID.randomUUID();
        database
            .client()
            .sql(
                "insert into account (id, name, name_key, password_hash, is_owner, sign_in_id)"
                    + " values (?, ?, ?, ?, ?, ?)")
            .params(
                id,
                name,
                name.toLowerCase(Locale.ROOT),
                HASH,
                name.equals(names[0]) ? true : null,
                id)
            .update();
        database
            .client()
            .sql("insert into api_token (id, account_id, name, token_digest) values (?, ?, '', ?)")
            .params(id, id, Digests.of(tokenOf(name)))
            .update();
      }
    }
  }

  public static String tokenOf(String name) {
    return "token-of-" + name;
  }

  /** Calls a route under {@code api/v1}. */
  public HttpUser.Reply call(String method, String route, Object body, String... headers) {
    return api.send(method, "api/v1/" + route, body, headers);
  }

  public JsonNode get(String route) {
    HttpUser.Reply reply = call("GET", route, "");
    assertThat(reply.status()).as(reply.text()).isEqualTo(200);
    return reply.json();
  }

  /** Creates a resource, and returns its id. */
  public String post(String route, Object body) {
    HttpUser.Reply reply = call("POST", route, body);
    assertThat(reply.status()).as(reply.text()).isBetween(201, 202);
    return reply.json().get("id").asText();
  }

  public String upload(Path file) {
    return post("songs?name=" + URLEncoder.encode(file.getFileName().toString(), UTF_8), file);
  }

  /** Sends the headers of an upload, and leaves its body to the caller. */
  public Socket startUpload(String file, long bytes) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), URI.create(server).getPort());
    String head =
        """
        POST /api/v1/songs?name=%s HTTP/1.1\r
        Host: localhost\r
        Authorization: Bearer %s\r
        Content-Length: %s\r
        \r
        """
            .formatted(file, tokenOf(name), bytes);
    socket.getOutputStream().write(head.getBytes(UTF_8));
    return socket;
  }

  /** Creates a remix of a.wav of the given length, at a tempo that needs time stretching. */
  public String remix(int minutes) {
    return post(
        "remixes",
        Recipes.text(
            "'bpm': 128",
            Recipes.track(
                IntStream.range(0, 4 * minutes)
                    .mapToObj(i -> Recipes.block(1 + 8 * i, 1, 32))
                    .toArray(String[]::new))));
  }

  public String render(String remix) {
    return post("remixes/" + remix + "/renders?format=wav", "");
  }

  /** Waits for a song's or a render's job, which must succeed. */
  public JsonNode whenReady(String route) {
    JsonNode done = when(route, it -> !it.get("state").asText().equals("waiting"));
    assertThat(done.get("state").asText()).as(done.toString()).isEqualTo("ready");
    return done;
  }

  public JsonNode when(String route, Predicate<JsonNode> condition) {
    return await()
        .atMost(TIMEOUT)
        .pollDelay(Duration.ZERO)
        .pollInSameThread()
        .until(() -> get(route), condition);
  }

  /** Waits for a render to finish, and returns the digest of its file. */
  public String soundOf(String render) {
    whenReady("renders/" + render);
    return Digests.of(call("GET", "renders/" + render + "/audio", "").bytes());
  }

  public HttpUser browser() {
    var browser = new HttpUser(server);
    assertThat(browser.signIn(name, PASSWORD)).isTrue();
    return browser;
  }

  public ProtocolClient edit(String remix) {
    return new ProtocolClient(browser(), "remixes/" + remix);
  }
}
