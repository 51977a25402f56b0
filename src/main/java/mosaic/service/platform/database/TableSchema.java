package mosaic.service.platform.database;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A table that a backup holds, as the database describes it.
 *
 * @param selfReferences each column that refers to a row of this table, and the column it refers to
 */
record TableSchema(String name, List<Column> columns, Map<String, String> selfReferences) {
  /** These describe one installation's running state, so they are not backed up. */
  private static final Set<String> LEFT_OUT =
      Set.of("flyway_schema_history", "pairing", "seat", "separation");

  record Column(String name, ColumnType type, boolean identity) {}

  /** In dependency order: each table comes after those that it refers to. */
  static List<TableSchema> allOf(Connection connection) throws SQLException {
    var names = new TreeSet<String>();
    try (ResultSet found =
        connection
            .getMetaData()
            .getTables(null, connection.getSchema(), "%", new String[] {"TABLE"})) {
      while (found.next()) {
        names.add(found.getString("TABLE_NAME"));
      }
    }
    var tables = new LinkedHashMap<String, TableSchema>();
    for (String name : names) {
      if (!LEFT_OUT.contains(lower(name))) {
        add(connection, name, tables);
      }
    }
    return List.copyOf(tables.values());
  }

  String columnNames() {
    return columns.stream().map(Column::name).collect(joining(", "));
  }

  private static void add(Connection connection, String name, Map<String, TableSchema> tables)
      throws SQLException {
    if (tables.containsKey(name)) {
      return;
    }
    var selfReferences = new HashMap<String, String>();
    try (ResultSet keys =
        connection.getMetaData().getImportedKeys(null, connection.getSchema(), name)) {
      while (keys.next()) {
        String target = keys.getString("PKTABLE_NAME");
        if (target.equals(name)) {
          selfReferences.put(
              lower(keys.getString("FKCOLUMN_NAME")), lower(keys.getString("PKCOLUMN_NAME")));
        } else {
          add(connection, target, tables);
        }
      }
    }
    tables.put(name, new TableSchema(lower(name), columnsOf(connection, name), selfReferences));
  }

  private static List<Column> columnsOf(Connection connection, String table) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("select * from " + table + " where false")) {
      ResultSetMetaData shape = none.getMetaData();
      var columns = new ArrayList<Column>();
      for (int i = 1; i <= shape.getColumnCount(); i++) {
        columns.add(
            new Column(
                lower(shape.getColumnName(i)), ColumnType.of(shape, i), shape.isAutoIncrement(i)));
      }
      return columns;
    }
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
