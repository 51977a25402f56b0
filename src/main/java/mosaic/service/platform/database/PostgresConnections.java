package mosaic.service.platform.database;

import java.time.Duration;
import java.util.Properties;
import javax.sql.DataSource;
import mosaic.service.platform.PostgresAddress;
import org.postgresql.PGProperty;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Makes unpooled connections to PostgreSQL. Options in the address override those set here. */
final class PostgresConnections {
  /** Without it, a request waits for hours on a network that has gone silent. */
  private static final Duration SOCKET_TIMEOUT = Duration.ofSeconds(30);

  /** Makes the server notice within a minute that a node has vanished, and release its locks. */
  static final String SERVER_KEEP_ALIVE =
      "set tcp_keepalives_idle = 30; set tcp_keepalives_interval = 10; set tcp_keepalives_count ="
          + " 3";

  private PostgresConnections() {}

  static DataSource withTimeout(PostgresAddress address) {
    return source(address, SOCKET_TIMEOUT);
  }

  /** For migrations, in which one statement may take any time. */
  static DataSource withoutTimeout(PostgresAddress address) {
    return source(address, Duration.ZERO);
  }

  private static DataSource source(PostgresAddress address, Duration timeout) {
    var properties = new Properties();
    PGProperty.SOCKET_TIMEOUT.set(properties, (int) timeout.toSeconds());
    PGProperty.TCP_KEEP_ALIVE.set(properties, true);
    if (!address.user().isEmpty()) {
      PGProperty.USER.set(properties, address.user());
    }
    if (!address.password().isEmpty()) {
      PGProperty.PASSWORD.set(properties, address.password());
    }
    return new DriverManagerDataSource(address.jdbcUrl(), properties);
  }
}
