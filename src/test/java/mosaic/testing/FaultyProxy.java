package mosaic.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A TCP proxy between a client and a server on loopback, in which a test can cause faults. */
public final class FaultyProxy implements AutoCloseable {
  private final ServerSocket door = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> open = ConcurrentHashMap.newKeySet();
  private final int target;
  private volatile boolean down;
  private volatile boolean deaf;
  private volatile boolean silent;

  public FaultyProxy(String server) throws IOException {
    target = URI.create(server).getPort();
    start(this::accept);
  }

  public String address() {
    return "http://127.0.0.1:" + door.getLocalPort() + "/";
  }

  /** Forwards requests, but drops the responses. */
  public void loseAnswers() {
    deaf = true;
  }

  /** Drops all data in both directions, and closes nothing. */
  public void goSilent() {
    silent = true;
  }

  /** Closes every connection, and refuses new ones. */
  public void cut() {
    down = true;
    open.forEach(this::hangUp);
  }

  public void restore() {
    deaf = false;
    silent = false;
    down = false;
  }

  @Override
  public void close() throws IOException {
    cut();
    door.close();
  }

  private void accept() {
    while (!door.isClosed()) {
      try {
        Socket browser = door.accept();
        if (down) {
          hangUp(browser);
          continue;
        }
        var server = new Socket(door.getInetAddress(), target);
        open.addAll(List.of(browser, server));
        start(() -> carry(browser, server, false));
        start(() -> carry(server, browser, true));
      } catch (IOException e) {
        open.forEach(this::hangUp);
      }
    }
  }

  private void carry(Socket from, Socket to, boolean answers) {
    byte[] buffer = new byte[1 << 16];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      for (int count = in.read(buffer); count >= 0 && !down; count = in.read(buffer)) {
        if (!silent && !(answers && deaf)) {
          to.getOutputStream().write(buffer, 0, count);
        }
      }
    } catch (IOException e) {
      open.remove(from);
    }
  }

  private void hangUp(Socket socket) {
    try (socket) {
      open.remove(socket);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void start(Runnable work) {
    var thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
  }
}
