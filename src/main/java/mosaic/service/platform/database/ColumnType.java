package mosaic.service.platform.database;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A column's type, and its database-independent text form in a backup. */
enum ColumnType {
  TEXT,
  ID,
  BOOLEAN,
  INTEGER,
  REAL,
  TIME,
  BYTES;

  static ColumnType of(ResultSetMetaData shape, int column) throws SQLException {
    if (shape.getColumnTypeName(column).equalsIgnoreCase("uuid")) {
      return ID;
    }
    return switch (shape.getColumnType(column)) {
      case Types.VARCHAR, Types.CLOB -> TEXT;
      case Types.BOOLEAN, Types.BIT -> BOOLEAN;
      case Types.SMALLINT, Types.INTEGER, Types.BIGINT -> INTEGER;
      case Types.DOUBLE -> REAL;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> TIME;
      case Types.BINARY, Types.VARBINARY -> BYTES;
      default ->
          throw new IllegalStateException("No backup can hold " + shape.getColumnTypeName(column));
    };
  }

  @Nullable String read(ResultSet row, int column) throws SQLException {
    if (row.getObject(column) == null) {
      return null;
    }
    return switch (this) {
      case TEXT, ID, INTEGER -> row.getString(column);
      case BOOLEAN -> Boolean.toString(row.getBoolean(column));
      case REAL -> Double.toString(row.getDouble(column));
      case TIME -> row.getObject(column, OffsetDateTime.class).toInstant().toString();
      case BYTES -> Base64.getEncoder().encodeToString(row.getBytes(column));
    };
  }

  Object parse(String text) {
    return switch (this) {
      case TEXT -> NulSafeJdbcTemplate.storable(text);
      case ID -> UUID.fromString(text);
      case BOOLEAN -> Boolean.valueOf(text);
      case INTEGER -> Long.valueOf(text);
      case REAL -> Double.valueOf(text);
      case TIME -> OffsetDateTime.parse(text);
      case BYTES -> Base64.getDecoder().decode(text);
    };
  }
}
