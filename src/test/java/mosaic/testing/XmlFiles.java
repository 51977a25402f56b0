package mosaic.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Exported XML, as the JDK's parser reads it. */
public final class XmlFiles {
  private XmlFiles() {}

  public static Element rootOf(byte[] file) {
    try {
      return DocumentBuilderFactory.newDefaultInstance()
          .newDocumentBuilder()
          .parse(new ByteArrayInputStream(file))
          .getDocumentElement();
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new AssertionError("It is not XML", e);
    }
  }

  /** The elements of that name, at any depth. */
  public static List<Element> all(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagName(name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  public static Element first(Element parent, String name) {
    return all(parent, name).get(0);
  }

  /** For each element of that name, these attributes with spaces between them. */
  public static List<String> values(Element parent, String name, String... attributes) {
    return all(parent, name).stream()
        .map(it -> String.join(" ", Stream.of(attributes).map(it::getAttribute).toList()))
        .toList();
  }

  public static double number(Element element, String attribute) {
    return Double.parseDouble(element.getAttribute(attribute));
  }
}
