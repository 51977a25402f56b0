package mosaic.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * A page as Vaadin's protocol has it, with no browser and none of our scripts. It sends what a
 * script could, and is light enough to open by the score.
 */
public final class ProtocolClient implements AutoCloseable {
  static final ObjectMapper JSON = new ObjectMapper();
  private static final int BODY = 1;

  private final HttpUser caller;
  private final JsonNode config;
  private final WebSocket push;
  private final StringBuilder received = new StringBuilder();
  private final Set<String> events = ConcurrentHashMap.newKeySet();
  private final Map<String, Call> latest = new ConcurrentHashMap<>();
  private final RemixReplica replica = new RemixReplica();
  private volatile int editor = -1;
  private volatile int syncId;
  private volatile Consumer<JsonNode> onShow = state -> {};
  private int clientId;

  private record Call(int syncId, JsonNode message) {}

  public ProtocolClient(HttpUser caller, String route) {
    this.caller = caller;
    config = caller.get("?v-r=init&location=" + route + "&query=").json().get("appConfig");
    push =
        caller.connect(
            "VAADIN/push?v-r=push&v-uiId=%s&v-pushId=%s&X-Atmosphere-tracking-id=0&X-Atmosphere-Transport=websocket"
                .formatted(config.get("v-uiId"), config.at("/uidl/Vaadin-Push-ID").asText()),
            new Pushes());
    navigate(route);
  }

  public boolean hasEditor() {
    return editor >= 0;
  }

  /** The node that the editor is, which is the same on every page that has one. */
  public int editorNode() {
    return editor;
  }

  /** The events that the server listens for on the editor. */
  public Set<String> events() {
    return events;
  }

  /** All that the server has sent since this was last asked. */
  public String takeReceived() {
    synchronized (received) {
      String text = received.toString();
      received.setLength(0);
      return text;
    }
  }

  /** The newest message that a method of the editor was called with; for "show", all of it. */
  public JsonNode latest(String method) {
    return method.equals("show") ? replica.remix() : latest.get(method).message();
  }

  public void onShow(Consumer<JsonNode> listener) {
    onShow = listener;
  }

  /** Fires an event, whose JSON has single quotes for double ones, and returns the reply. */
  public String fire(int node, String event, String detail) {
    return send(
        node, event, JSON.createObjectNode().put("event.detail", detail.replace('\'', '"')));
  }

  /** Sends a gesture's members under a ticket, and returns the notice in the answer. */
  public String gesture(Object ticket, String members) {
    fire(editor, "gesture", "{'ticket': '%s', %s}".formatted(ticket, members));
    assertThat(latest("answer").get("ticket").asText())
        .as("what was answered")
        .isEqualTo(ticket.toString());
    return latest("answer").get("notice").asText();
  }

  /** Goes to another page, and then closes: the server lets go of an editor at once only so. */
  public void leave() {
    navigate("account");
    close();
  }

  @Override
  public void close() {
    push.abort();
  }

  private void navigate(String route) {
    ObjectNode where = JSON.createObjectNode().put("route", "/" + route).put("query", "");
    where.put("appShellTitle", "").put("trigger", "").putObject("historyState");
    send(BODY, "ui-navigate", where);
  }

  private String send(int node, String event, ObjectNode data) {
    ObjectNode request = JSON.createObjectNode().put("syncId", syncId).put("clientId", clientId++);
    request.set("csrfToken", config.at("/uidl/Vaadin-Security-Key"));
    request
        .putArray("rpc")
        .addObject()
        .put("type", "event")
        .put("node", node)
        .put("event", event)
        .set("data", data);
    // As Vaadin's own client does, it sends a message again that did not get through.
    String reply =
        await()
            .pollInSameThread()
            .pollDelay(Duration.ZERO)
            .atMost(Duration.ofMinutes(1))
            .until(
                () ->
                    caller.send(
                        "POST",
                        "?v-r=uidl&v-uiId=" + config.get("v-uiId"),
                        request,
                        "Content-Type",
                        "application/json; charset=UTF-8"),
                answer -> answer.status() < 503)
            .text();
    read(reply);
    return reply;
  }

  private void read(String text) {
    synchronized (received) {
      received.append(text);
    }
    String prefix = "for(;;);";
    if (!text.contains(prefix)) {
      return;
    }
    JsonNode message =
        HttpUser.parse(text.substring(text.indexOf(prefix) + prefix.length())).get(0);
    int order = message.path("syncId").asInt();
    syncId = Math.max(syncId, order);
    for (JsonNode change : message.path("changes")) {
      if (change.path("value").asText().equals("mosaic-editor")) {
        editor = change.get("node").asInt();
      } else if (change.path("node").asInt() == editor && change.path("feat").asInt() == 4) {
        events.add(change.get("key").asText());
      }
    }
    for (JsonNode script : message.path("execute")) {
      if (script.get(script.size() - 1).asText().contains("this[$0](JSON.parse($1))")) {
        var call = new Call(order, HttpUser.parse(script.get(1).asText()));
        latest.merge(
            script.get(0).asText(), call, (old, now) -> old.syncId() > now.syncId() ? old : now);
        if (script.get(0).asText().equals("show")) {
          replica.accept(call.message(), onShow);
        }
      }
    }
  }

  private final class Pushes implements WebSocket.Listener {
    private final StringBuilder parts = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
      parts.append(part);
      if (last) {
        read(parts.toString());
        parts.setLength(0);
      }
      socket.request(1);
      return null;
    }
  }
}
