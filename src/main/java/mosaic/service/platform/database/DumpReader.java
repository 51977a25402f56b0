package mosaic.service.platform.database;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mosaic.io.BadInputException;

/** Reads what {@link DumpWriter} wrote, into either kind of database. */
public final class DumpReader implements Closeable {
  private static final int ROWS_SENT = 50;

  private final MappingIterator<JsonNode> lines;
  private final int version;
  private JsonNode line;

  /** A reference to a row that may come later in its table. */
  private record Link(String sql, Object value, Object row) {}

  public DumpReader(InputStream in) throws IOException {
    lines = DumpWriter.JSON.readerFor(JsonNode.class).readValues(DumpWriter.JSON.createParser(in));
    version = next().path("schema").asInt();
    line = next();
  }

  /** The dump's schema version, which the target database must also have. */
  public int version() {
    return version;
  }

  /** Replaces all rows in one transaction. */
  public void load(Database database) throws IOException {
    try (Connection connection = database.source().getConnection();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false); // The pool rolls back an uncommitted connection.
      List<TableSchema> tables = TableSchema.allOf(connection);
      for (int i = tables.size() - 1; i >= 0; i--) {
        statement.execute("delete from " + tables.get(i).name());
      }
      var counters = new ArrayList<String>();
      while (!line.isMissingNode()) {
        TableSchema table = described(tables);
        loadRows(connection, table);
        counters.addAll(counterRestarts(statement, table));
      }
      for (String restart : counters) {
        statement.execute(restart); // Last, since H2 commits at such a statement.
      }
      connection.commit();
    } catch (SQLException | IllegalArgumentException | DateTimeException e) {
      throw new BadInputException("the tables cannot be filled: " + e.getMessage(), e).in(database);
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  /** The table that the current header line names. Only the schema's own names reach SQL. */
  private TableSchema described(List<TableSchema> tables) {
    TableSchema table = named(tables, TableSchema::name, line.path("table"));
    var columns = new ArrayList<TableSchema.Column>();
    line.path("columns")
        .forEach(name -> columns.add(named(table.columns(), TableSchema.Column::name, name)));
    return new TableSchema(table.name(), columns, table.selfReferences());
  }

  private void loadRows(Connection connection, TableSchema table) throws SQLException, IOException {
    var links = new ArrayList<Link>();
    String sql =
        "insert into %s (%s) values (?%s)"
            .formatted(table.name(), table.columnNames(), ", ?".repeat(table.columns().size() - 1));
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      line = next();
      for (int count = 1; line.isArray(); count++) {
        Map<String, Object> row = row(table);
        table
            .selfReferences()
            .forEach(
                (column, key) -> {
                  Object value = row.remove(column);
                  if (value != null) {
                    String update =
                        "update %s set %s = ? where %s = ?".formatted(table.name(), column, key);
                    links.add(new Link(update, value, requireNonNull(row.get(key))));
                  }
                });
        for (int i = 0; i < table.columns().size(); i++) {
          insert.setObject(i + 1, row.get(table.columns().get(i).name()));
        }
        insert.addBatch();
        if (count % ROWS_SENT == 0) {
          insert.executeBatch();
        }
        line = next();
      }
      insert.executeBatch();
    }
    for (Link link : links) {
      try (PreparedStatement update = connection.prepareStatement(link.sql())) {
        update.setObject(1, link.value());
        update.setObject(2, link.row());
        update.executeUpdate();
      }
    }
  }

  /** The line's values by column, without those that are null. */
  private Map<String, Object> row(TableSchema table) {
    var row = new HashMap<String, Object>();
    for (int i = 0; i < table.columns().size(); i++) {
      TableSchema.Column column = table.columns().get(i);
      if (line.path(i).isTextual()) {
        row.put(column.name(), column.type().parse(line.get(i).asText()));
      }
    }
    return row;
  }

  private JsonNode next() throws IOException {
    return lines.hasNextValue() ? lines.nextValue() : MissingNode.getInstance();
  }

  /** The statements that restart identity columns after their highest value. */
  private static List<String> counterRestarts(Statement statement, TableSchema table)
      throws SQLException {
    var restarts = new ArrayList<String>();
    for (TableSchema.Column column :
        table.columns().stream().filter(TableSchema.Column::identity).toList()) {
      try (ResultSet highest =
          statement.executeQuery("select max(%s) from %s".formatted(column.name(), table.name()))) {
        highest.next();
        restarts.add(
            "alter table %s alter column %s restart with %s"
                .formatted(table.name(), column.name(), highest.getLong(1) + 1));
      }
    }
    return restarts;
  }

  private static <T> T named(List<T> all, Function<T, String> nameOf, JsonNode name) {
    return all.stream()
        .filter(it -> nameOf.apply(it).equals(name.asText()))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("there is nothing called " + name));
  }
}
