package mosaic.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import mosaic.io.FileNames;
import mosaic.separation.models.SeparationModel;

/**
 * A model hub on loopback that serves {@link TestModels}, through a redirect as the real one does.
 */
public final class TestHub implements AutoCloseable {
  /** Each request's address and range. */
  public final List<String> requests = new CopyOnWriteArrayList<>();

  /** Changes what is served. */
  public volatile UnaryOperator<byte[]> content = UnaryOperator.identity();

  /** The connection is closed after this many bytes of a file. */
  public volatile int breaksAfter = Integer.MAX_VALUE;

  public volatile boolean ignoresRanges;

  private final SeparationModel model;
  private final HttpServer server;

  public TestHub(SeparationModel model) throws IOException {
    this.model = model;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  public String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String range = exchange.getRequestHeaders().getFirst("Range");
    requests.add(exchange.getRequestURI() + (range == null ? "" : " " + range));
    String path = exchange.getRequestURI().getPath();
    String name = FileNames.lastPart(path);
    try (exchange) {
      if (path.equals("/" + model.repository() + "/resolve/" + model.revision() + "/" + name)) {
        exchange.getResponseHeaders().set("Location", "/files/" + name);
        exchange.sendResponseHeaders(302, -1);
      } else if (path.startsWith("/files/")) {
        byte[] file = content.apply(TestModels.graphsOf(model).get(name));
        int first =
            range == null || ignoresRanges ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
        exchange.sendResponseHeaders(first > 0 ? 206 : 200, file.length - first);
        exchange
            .getResponseBody()
            .write(file, first, Math.max(0, Math.min(breaksAfter, file.length) - first));
        exchange.getResponseBody().flush();
      } else {
        exchange.sendResponseHeaders(403, -1);
      }
    }
  }
}
