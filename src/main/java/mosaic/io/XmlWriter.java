package mosaic.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Builds an indented XML document in which any text stays text. The JDK's writer would pass on
 * control characters, which no parser accepts.
 */
public final class XmlWriter {
  /** Finer than a frame of audio, whether the number is in seconds or in beats. */
  private static final int DECIMALS = 9;

  private final StringBuilder xml =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private final Deque<String> open = new ArrayDeque<>();
  private boolean inStartTag;

  /** Starts an element inside the one that is open. */
  public XmlWriter start(String name) {
    startLine().append('<').append(name);
    open.push(name);
    inStartTag = true;
    return this;
  }

  /** Gives an attribute to the element that has just been started. */
  public XmlWriter set(String attribute, String value) {
    xml.append(' ').append(attribute).append("=\"").append(escaped(value)).append('"');
    return this;
  }

  /** Writes a number without an exponent, and a whole one without a point. */
  public XmlWriter set(String attribute, double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(DECIMALS, RoundingMode.HALF_EVEN);
    return set(attribute, rounded.stripTrailingZeros().toPlainString());
  }

  public XmlWriter set(String attribute, boolean value) {
    return set(attribute, Boolean.toString(value));
  }

  /** Adds a whole element that holds only text. */
  public XmlWriter text(String name, String text) {
    startLine().append("<%1$s>%2$s</%1$s>\n".formatted(name, escaped(text)));
    return this;
  }

  /** Ends the element that is open. */
  public XmlWriter end() {
    String name = open.pop();
    if (inStartTag) {
      xml.append("/>\n");
      inStartTag = false;
    } else {
      startLine().append("</").append(name).append(">\n");
    }
    return this;
  }

  /** Hands over what was written since the last call, so that a long document can be streamed. */
  public byte[] drain() {
    byte[] bytes = xml.toString().getBytes(UTF_8);
    xml.setLength(0);
    return bytes;
  }

  /** Text for an element or a quoted attribute. What XML 1.0 cannot hold becomes a space. */
  public static String escaped(String text) {
    var safe = new StringBuilder();
    for (int code : text.codePoints().toArray()) {
      switch (code) {
        case '&' -> safe.append("&amp;");
        case '<' -> safe.append("&lt;");
        case '>' -> safe.append("&gt;");
        case '"' -> safe.append("&quot;");
        case '\t', '\n', '\r' -> safe.append("&#").append(code).append(';');
        default -> safe.appendCodePoint(isAllowed(code) ? code : ' ');
      }
    }
    return safe.toString();
  }

  private static boolean isAllowed(int code) {
    return code >= ' '
        && code != 0xFFFE
        && code != 0xFFFF
        && Character.getType(code) != Character.SURROGATE;
  }

  private StringBuilder startLine() {
    if (inStartTag) {
      xml.append(">\n");
      inStartTag = false;
    }
    return xml.append("  ".repeat(open.size()));
  }
}
