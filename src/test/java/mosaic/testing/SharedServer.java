package mosaic.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.util.FileSystemUtils;

/**
 * One server for all browser tests that need neither a first start nor a kill. Each test must use
 * its own accounts, and undo whatever it publishes.
 */
public final class SharedServer implements ExtensionContext.Store.CloseableResource {
  private final Path data = Files.createTempDirectory("mosaic-shared");
  private final RunningServer server =
      RunningServer.with(
          Map.of("MOSAIC_DATA", data.toString(), "MOSAIC_MODELS", models().toString()));
  private final BrowserUser owner = new BrowserUser(server.address());

  /**
   * Injects the server into test parameters. It starts on first use, and stops after the last test.
   */
  public static final class Provider implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == SharedServer.class;
    }

    @Override
    public SharedServer resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(SharedServer.class);
    }
  }

  private SharedServer() throws IOException {
    try {
      owner.becomeOwner();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public String address() {
    return server.address();
  }

  /** The folder of separation models, which is empty between tests. */
  public Path models() {
    return data.resolve("models");
  }

  /** The owner's browser. Tests must not close it. */
  public BrowserUser owner() {
    return owner;
  }

  /** A browser with a new account, which shows the demo remix. */
  public BrowserUser newUser(String name) {
    var visitor = new BrowserUser(address());
    visitor.join(owner.invite(), name);
    return visitor;
  }

  @Override
  public void close() throws IOException {
    owner.close();
    server.close();
    FileSystemUtils.deleteRecursively(data);
  }
}
