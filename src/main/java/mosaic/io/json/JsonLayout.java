package mosaic.io.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.Map;

/** Lays a document out with one line for each value that holds no list. */
final class JsonLayout {
  private static final int WIDEST_LINE = 160;

  /** Deeper than the formats go. Indenting further would let a small file grow a hundredfold. */
  private static final int DEEPEST_INDENT = 14;

  /** Grows without copying. */
  private final ByteArrayBuilder bytes = new ByteArrayBuilder();

  byte[] of(JsonNode document) {
    write(document, "");
    append("\n");
    return bytes.toByteArray();
  }

  private void write(JsonNode node, String indent) {
    if (node.isValueNode()) {
      append(textOf(node));
    } else if (node.isEmpty()
        || indent.length() > DEEPEST_INDENT
        || (!indent.isEmpty() && widthOf(node) <= WIDEST_LINE)) {
      members(node, indent, "", " ", "");
    } else {
      String inner = "\n" + indent + "  ";
      members(node, indent + "  ", inner, inner, "\n" + indent);
    }
  }

  private void members(JsonNode node, String indent, String first, String between, String last) {
    append(node.isArray() ? "[" : "{");
    String separator = first;
    Iterator<String> names = node.fieldNames();
    for (JsonNode member : node) {
      append(names.hasNext() ? separator + quoted(names.next()) + ": " : separator);
      write(member, indent);
      separator = "," + between;
    }
    append(last + (node.isArray() ? "]" : "}"));
  }

  private void append(String text) {
    bytes.write(text.getBytes(UTF_8));
  }

  /** The width without spaces, counted no further than a line. A list counts as too wide. */
  private static int widthOf(JsonNode node) {
    if (node.isValueNode()) {
      return textOf(node).length();
    } else if (node.isArray() && !node.isEmpty()) {
      return WIDEST_LINE + 1;
    }
    int width = node.isEmpty() ? "{}".length() : 1;
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      width += member.getKey().length() + "\"\":,".length() + widthOf(member.getValue());
      if (width > WIDEST_LINE) {
        break;
      }
    }
    return width;
  }

  private static String textOf(JsonNode value) {
    return value.isTextual() ? quoted(value.asText()) : value.asText();
  }

  private static String quoted(String text) {
    var quoted = new StringBuilder("\"");
    JsonStringEncoder.getInstance().quoteAsString(text, quoted);
    return quoted.append('"').toString();
  }
}
