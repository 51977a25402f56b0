package mosaic.server;

import com.vaadin.flow.spring.annotation.EnableVaadin;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import mosaic.account.Secrets;
import mosaic.hosting.Settings;
import mosaic.remix.Newcomers;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.scheduling.annotation.EnableScheduling;

/** A running Mosaic server. */
public final class Server implements AutoCloseable {
  private final ConfigurableApplicationContext context;
  private final InetAddress host;

  @SpringBootApplication(scanBasePackages = "mosaic", proxyBeanMethods = false)
  @EnableScheduling
  @EnableVaadin("mosaic.ui")
  static class Application {}

  private Server(ConfigurableApplicationContext context, InetAddress host) {
    this.context = context;
    this.host = host;
  }

  /** Starts a server, which is ready when this returns. */
  public static Server start(Settings settings) {
    Preflight.check(settings);
    var application = new SpringApplication(Application.class);
    application.setDefaultProperties(defaults(settings));
    application.addInitializers(
        context -> {
          context.getBeanFactory().registerSingleton("settings", settings);
          context.getEnvironment().getPropertySources().addFirst(address(settings));
        });
    return new Server(application.run(), settings.host());
  }

  /** Where a browser finds it. */
  public String address() {
    String name = host.isAnyLocalAddress() ? "localhost" : host.getHostAddress();
    int port = ((WebServerApplicationContext) context).getWebServer().getPort();
    return "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + port + "/";
  }

  /** The token that the first visitor needs, if there is no owner yet and one is needed. */
  public Optional<String> setupToken() {
    return service(Secrets.class)
        .setupToken()
        .filter(token -> service(Newcomers.class).isOwnerDue());
  }

  ConfigurableApplicationContext context() {
    return context;
  }

  <T> T service(Class<T> type) {
    return context.getBean(type);
  }

  @Override
  public void close() {
    context.close();
  }

  private static MapPropertySource address(Settings settings) {
    return new MapPropertySource(
        "address",
        Map.of("server.address", settings.host().getHostAddress(), "server.port", settings.port()));
  }

  private static Map<String, Object> defaults(Settings settings) {
    return Map.of(
        // Only our own file: an application.properties in the working directory is not for us.
        "spring.config.location",
        "classpath:mosaic/server.properties",
        "spring.datasource.url",
        Database.url(settings.data()),
        "spring.datasource.username",
        Database.USER,
        "db-scheduler.threads",
        Math.max(2, Runtime.getRuntime().availableProcessors() / 2));
  }
}
