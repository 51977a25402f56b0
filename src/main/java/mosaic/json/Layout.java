package mosaic.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Iterator;

/** Lays a document out with one line for each value that holds no list. */
final class Layout {
  private static final int WIDEST_LINE = 160;

  /** Deeper than the formats go. Indenting further would let a small file grow a hundredfold. */
  private static final int DEEPEST_INDENT = 14;

  private final StringBuilder text = new StringBuilder();

  String of(JsonNode document) {
    write(document, "");
    return text.append('\n').toString();
  }

  private void write(JsonNode node, String indent) {
    if (node.isValueNode() || node.isEmpty() || indent.length() > DEEPEST_INDENT) {
      text.append(Json.compact(node));
    } else if (!indent.isEmpty() && fitsOnALine(node)) {
      members(node, indent, "", " ", "");
    } else {
      String inner = "\n" + indent + "  ";
      members(node, indent + "  ", inner, inner, "\n" + indent);
    }
  }

  private void members(JsonNode node, String indent, String first, String between, String last) {
    text.append(node.isArray() ? '[' : '{');
    String separator = first;
    Iterator<String> names = node.fieldNames();
    for (JsonNode member : node) {
      text.append(separator);
      if (names.hasNext()) {
        text.append(Json.compact(TextNode.valueOf(names.next()))).append(": ");
      }
      write(member, indent);
      separator = "," + between;
    }
    text.append(last).append(node.isArray() ? ']' : '}');
  }

  private static boolean fitsOnALine(JsonNode node) {
    return !holdsList(node) && Json.compact(node).length() <= WIDEST_LINE;
  }

  private static boolean holdsList(JsonNode node) {
    return (node.isArray() && !node.isEmpty()) || node.valueStream().anyMatch(Layout::holdsList);
  }
}
