package mosaic.io.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.Function;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/** The worker's side of a {@link WorkerProcess}. */
public final class WorkerLoop {
  private static final PrintStream OUT = new PrintStream(System.out, true, UTF_8);

  private WorkerLoop() {}

  /** Answers each line of JSON on standard input with one line, until the input ends. */
  public static void serve(Function<JsonField, ObjectNode> handler) throws IOException {
    var requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      OUT.println(Json.compact(handler.apply(Json.parse(line))));
    }
  }

  /** Reports progress on the current request, which also shows that the worker has not hung. */
  public static void report(double fraction) {
    OUT.println(Json.compact(Json.object().put("progress", Math.min(1, fraction))));
  }

  /** Paths travel as URIs, which keep a name's bytes whatever the locale. */
  public static Path path(JsonField uri) {
    return Path.of(URI.create(uri.text()));
  }

  /** A worker that is busy in native code would otherwise outlive a parent that was killed. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public static void onParentExit(Runnable exit) {
    ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().thenRun(exit));
  }
}
