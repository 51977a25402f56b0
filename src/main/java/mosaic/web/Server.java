package mosaic.web;

import com.vaadin.flow.spring.annotation.EnableVaadin;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import mosaic.service.account.ServerSecrets;
import mosaic.service.platform.ClusterPeers;
import mosaic.service.platform.Deployment;
import mosaic.service.platform.ServerSettings;
import mosaic.service.platform.database.Database;
import mosaic.service.remix.Onboarding;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.EnableScheduling;

/** A running Mosaic server. */
public final class Server implements AutoCloseable {
  private final ConfigurableApplicationContext context;
  private final InetAddress host;

  @SpringBootApplication(scanBasePackages = "mosaic", proxyBeanMethods = false)
  @EnableScheduling
  @EnableVaadin("mosaic.web.ui")
  static class Application {
    @Bean
    DataSource dataSource(Database database) {
      return database.source();
    }

    @Bean
    JdbcClient jdbcClient(Database database) {
      return database.client();
    }

    @Bean
    ClusterPeers peers(Database database) {
      return database.peers();
    }
  }

  private Server(ConfigurableApplicationContext context, InetAddress host) {
    this.context = context;
    this.host = host;
  }

  /** Starts a server, which is ready when this returns. */
  public static Server start(ServerSettings settings) {
    StartupChecks.checkFolders(settings);
    Database database = Database.open(settings.data(), settings.deployment().postgres());
    try {
      StartupChecks.checkPort(settings);
      var application = new SpringApplication(Application.class);
      // Ignore any application.properties in the working directory.
      application.setDefaultProperties(
          Map.of("spring.config.location", "classpath:mosaic/server.properties"));
      application.addInitializers(
          (GenericApplicationContext context) -> {
            context.registerBean("settings", ServerSettings.class, () -> settings);
            context.registerBean("database", Database.class, () -> database);
            context.getEnvironment().getPropertySources().addFirst(properties(settings));
          });
      return new Server(application.run(), settings.host());
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** The server's base URL. */
  public String address() {
    String name = host.isAnyLocalAddress() ? "localhost" : host.getHostAddress();
    int port = ((WebServerApplicationContext) context).getWebServer().getPort();
    return "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + port + "/";
  }

  /** The token that the first visitor needs, if there is no owner yet and one is needed. */
  public Optional<String> setupToken() {
    return service(ServerSecrets.class)
        .setupToken()
        .filter(token -> service(Onboarding.class).isOwnerDue());
  }

  public ConfigurableApplicationContext context() {
    return context;
  }

  public <T> T service(Class<T> type) {
    return context.getBean(type);
  }

  @Override
  public void close() {
    context.close();
  }

  private static MapPropertySource properties(ServerSettings settings) {
    Deployment deployment = settings.deployment();
    return new MapPropertySource(
        "settings",
        Map.of(
            "server.address", settings.host().getHostAddress(),
            "server.port", settings.port(),
            "server.forward-headers-strategy", deployment.behindProxy() ? "native" : "none",
            "db-scheduler.threads", deployment.jobs(),
            "management.health.db-scheduler.enabled", deployment.role().doesJobs(),
            "management.metrics.system.diskspace.paths[0]", settings.data().root().toFile()));
  }
}
