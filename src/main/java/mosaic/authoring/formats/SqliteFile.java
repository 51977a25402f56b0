package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;

/**
 * Reads the tables of an SQLite database from its bytes, as SQLite's "Database File Format"
 * describes them. An uploaded file is untrusted, so it is kept from SQLite's native code, and none
 * of its SQL is run.
 */
final class SqliteFile {
  static final String SIGNATURE = "SQLite format 3\0";

  private static final int MAX_ROWS = 400_000;
  private static final int MAX_DEPTH = 24;
  private static final int HEADER_BYTES = 100;
  private static final int SMALLEST_PAGE = 512;
  private static final int INTERIOR_PAGE = 5;
  private static final int LEAF_PAGE = 13;
  private static final int FLOAT_TYPE = 7;
  private static final int FIRST_BLOB_TYPE = 12;

  /** By a value's serial type. Types 8 and 9 are the numbers 0 and 1. */
  private static final int[] NUMBER_BYTES = {0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0};

  private static final List<String> SCHEMA = List.of("type", "name", "table", "page", "sql");

  private final byte[] bytes;
  private final int pageBytes;
  private final int usableBytes;
  private final Charset encoding;
  private final List<Row> schema;

  /** A sound file stores each byte once, so reading more than it holds means a loop. */
  private long unread;

  /** A row, whose id is also its integer primary key. A null or absent value is 0, or empty. */
  record Row(long id, Map<String, Object> values) {
    double number(String column) {
      return values.get(column) instanceof Number number ? number.doubleValue() : 0;
    }

    long integer(String column) {
      return (long) number(column);
    }

    String text(String column) {
      return values.get(column) instanceof String text ? text : "";
    }

    byte[] blob(String column) {
      return values.get(column) instanceof byte[] blob ? blob : new byte[0];
    }
  }

  SqliteFile(byte[] bytes) {
    require(bytes.length >= SMALLEST_PAGE);
    ByteBuffer header = ByteBuffer.wrap(bytes);
    this.bytes = bytes;
    this.pageBytes = header.getChar(16) == 1 ? 1 << 16 : header.getChar(16);
    this.usableBytes = pageBytes - Byte.toUnsignedInt(header.get(20));
    this.encoding =
        switch (header.getInt(56)) {
          case 2 -> UTF_16LE;
          case 3 -> UTF_16BE;
          default -> UTF_8;
        };
    this.unread = bytes.length;
    require(pageBytes >= SMALLEST_PAGE);
    this.schema = scan(1, SCHEMA, SCHEMA);
  }

  boolean has(String table) {
    return definitionOf(table).isPresent();
  }

  /** Some columns of a table, in the order of its ids. Each table can be read once. */
  List<Row> rows(String table, String... columns) {
    return definitionOf(table)
        .map(it -> scan(it.integer("page"), columnsIn(it.text("sql")), List.of(columns)))
        .orElse(List.of());
  }

  private Optional<Row> definitionOf(String table) {
    return schema.stream()
        .filter(row -> row.text("type").equals("table") && row.text("name").equalsIgnoreCase(table))
        .findFirst();
  }

  /** The first word of each item between the outer brackets of "create table". */
  private static List<String> columnsIn(String sql) {
    var names = new ArrayList<String>();
    Matcher token =
        Pattern.compile("--.*|/\\*(?s:.*?)(?:\\*/|\\z)|'[^']*+'?|\\w++|[(),]").matcher(sql);
    int depth = 0;
    boolean startsItem = false;
    while (token.find()) {
      String word = token.group();
      if (word.matches("[(),]")) {
        depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
        startsItem = depth == 1 && !word.equals(")");
      } else if (startsItem && !word.startsWith("--") && !word.startsWith("/*")) {
        names.add(word.replace("'", "").toLowerCase(Locale.ROOT));
        startsItem = false;
      }
    }
    return names;
  }

  private List<Row> scan(long rootPage, List<String> columns, List<String> wanted) {
    var rows = new ArrayList<Row>();
    try {
      visit(
          rootPage,
          0,
          cell -> {
            long length = varint(cell);
            rows.add(new Row(varint(cell), values(payload(cell, length), columns, wanted)));
            if (rows.size() > MAX_ROWS) {
              throw new BadInputException("it has a table of over " + MAX_ROWS + " rows");
            }
          });
    } catch (IndexOutOfBoundsException | BufferUnderflowException e) {
      throw damaged();
    }
    return rows;
  }

  private void visit(long number, int depth, Consumer<ByteBuffer> onCell) {
    ByteBuffer page = page(number);
    int header = number == 1 ? HEADER_BYTES : 0;
    boolean isLeaf = page.get(header) == LEAF_PAGE;
    require(depth < MAX_DEPTH && (isLeaf || page.get(header) == INTERIOR_PAGE));
    int cells = page.getChar(header + 3);
    int pointers = header + (isLeaf ? 8 : 12);
    spend(pointers + 2L * cells);
    for (int i = 0; i < cells; i++) {
      int start = page.getChar(pointers + 2 * i);
      if (isLeaf) {
        onCell.accept(page.slice(start, usableBytes - start));
      } else {
        visit(page.getInt(start), depth + 1, onCell);
      }
    }
    if (!isLeaf) {
      visit(page.getInt(header + 8), depth + 1, onCell);
    }
  }

  /** A record's bytes. What does not fit in its cell is in a chain of overflow pages. */
  private ByteBuffer payload(ByteBuffer cell, long length) {
    spend(length);
    byte[] record = new byte[(int) length];
    int most = usableBytes - 35;
    int least = (usableBytes - 12) * 32 / 255 - 23;
    int surplus = least + (record.length - least) % (usableBytes - 4);
    int done = record.length <= most ? record.length : surplus <= most ? surplus : least;
    cell.get(record, 0, done);
    for (int next = done < record.length ? cell.getInt() : 0; done < record.length; ) {
      ByteBuffer overflow = page(next);
      next = overflow.getInt();
      int count = Math.min(overflow.remaining(), record.length - done);
      overflow.get(record, done, count);
      done += count;
    }
    return ByteBuffer.wrap(record);
  }

  private Map<String, Object> values(ByteBuffer record, List<String> columns, List<String> wanted) {
    var values = new HashMap<String, Object>();
    long headerEnd = varint(record);
    long at = headerEnd;
    for (int column = 0; column < columns.size() && record.position() < headerEnd; column++) {
      long type = varint(record);
      require(type >= 0);
      long length = type < FIRST_BLOB_TYPE ? NUMBER_BYTES[(int) type] : (type - 12) / 2;
      require(at <= record.limit() && length <= record.limit() - at);
      if (type != 0 && wanted.contains(columns.get(column))) {
        byte[] stored = new byte[(int) length];
        record.get((int) at, stored);
        values.put(columns.get(column), value(type, stored));
      }
      at += length;
    }
    return Map.copyOf(values);
  }

  private Object value(long type, byte[] stored) {
    if (type >= FIRST_BLOB_TYPE) {
      return type % 2 == 0 ? stored : new String(stored, encoding);
    } else if (type == FLOAT_TYPE) {
      return ByteBuffer.wrap(stored).getDouble();
    }
    return type > FLOAT_TYPE ? type - 8 : new BigInteger(stored).longValue();
  }

  private ByteBuffer page(long number) {
    require(number >= 1 && number <= bytes.length / pageBytes);
    return ByteBuffer.wrap(bytes).slice((int) (number - 1) * pageBytes, usableBytes);
  }

  /** Big-endian, seven bits to a byte, and all eight in a ninth. */
  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int i = 0; i < 8; i++) {
      byte next = in.get();
      value = value << 7 | (next & 0x7F);
      if (next >= 0) {
        return value;
      }
    }
    return value << 8 | Byte.toUnsignedInt(in.get());
  }

  private void spend(long count) {
    require(count >= 0 && count <= unread);
    unread -= count;
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw damaged();
    }
  }

  private static BadInputException damaged() {
    return new BadInputException(
        "it is a damaged or incomplete database; close the program that uses it, and try again");
  }
}
