package mosaic.service.platform.database;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;

/**
 * Streams all tables as JSON lines: first {@code {"schema": N}}, then for each table {@code
 * {"table", "columns"}} and its rows as arrays of text.
 */
public final class DumpWriter {
  static final JsonMapper JSON =
      JsonMapper.builder(
              new JsonFactoryBuilder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                  .rootValueSeparator("\n")
                  .build())
          .build();
  private static final int ROWS_FETCHED = 50;

  private DumpWriter() {}

  /** Writes a consistent snapshot, without blocking writers. */
  public static void write(Database database, OutputStream out) throws IOException {
    int version = database.version();
    try (Connection connection = database.source().getConnection();
        Statement statement = connection.createStatement();
        JsonGenerator json = JSON.createGenerator(out)) {
      connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
      connection.setReadOnly(true);
      connection.setAutoCommit(false);
      statement.setFetchSize(ROWS_FETCHED);
      json.writeTree(Json.object().put("schema", version));
      streamRows(database, statement, true);
      try {
        for (TableSchema table : TableSchema.allOf(connection)) {
          write(table, statement, json);
        }
      } finally {
        streamRows(database, statement, false);
      }
    } catch (SQLException e) {
      throw new BadInputException("the tables cannot be read: " + e.getMessage(), e).in(database);
    }
  }

  private static void write(TableSchema table, Statement statement, JsonGenerator json)
      throws SQLException, IOException {
    ObjectNode head = Json.object().put("table", table.name());
    table.columns().stream().map(TableSchema.Column::name).forEach(head.putArray("columns")::add);
    json.writeTree(head);
    try (ResultSet row =
        statement.executeQuery("select " + table.columnNames() + " from " + table.name())) {
      while (row.next()) {
        json.writeStartArray();
        for (int i = 0; i < table.columns().size(); i++) {
          json.writeString(table.columns().get(i).type().read(row, i + 1));
        }
        json.writeEndArray();
      }
    }
  }

  /** H2 ignores the fetch size, and would load a whole table before returning a row. */
  private static void streamRows(Database database, Statement statement, boolean on)
      throws SQLException {
    if (database.isH2()) {
      statement.execute("set lazy_query_execution " + on);
    }
  }
}
