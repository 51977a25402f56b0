package mosaic.service.platform.database;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementSetter;

/**
 * Replaces NUL characters in parameters. Tags and queries may have them, and PostgreSQL refuses
 * them.
 */
final class NulSafeJdbcTemplate extends JdbcTemplate {
  NulSafeJdbcTemplate(DataSource source) {
    super(source);
  }

  static String storable(String text) {
    return text.replace('\0', '\uFFFD');
  }

  @Override
  protected PreparedStatementSetter newArgPreparedStatementSetter(Object @Nullable [] values) {
    return super.newArgPreparedStatementSetter(
        Stream.of(requireNonNullElse(values, new Object[0]))
            .map(value -> value instanceof String text ? storable(text) : value)
            .toArray());
  }
}
