package mosaic.annotation;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import mosaic.files.BadInputException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Parses XML from strangers: nothing outside the text is ever opened, and no entity is kept. */
final class Xml {
  private static final String FEATURE = "http://apache.org/xml/features/";

  private Xml() {}

  static Element parse(String text) {
    // Sonic Visualiser writes a document type, so that cannot be refused as a whole.
    if (text.contains("<!ENTITY")) {
      throw new BadInputException("it declares XML entities, which are not accepted");
    }
    try {
      var factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature(FEATURE + "nonvalidating/load-external-dtd", false);
      factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      factory.setAttribute("jdk.xml.maxElementDepth", "64");
      factory.setExpandEntityReferences(false);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(text.strip()))).getDocumentElement();
    } catch (SAXParseException e) {
      throw new BadInputException("it is not XML: " + e.getMessage(), e)
          .in("line " + e.getLineNumber());
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser failed", e);
    }
  }

  /** The elements of a name, at any depth. */
  static List<Element> all(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagName(name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  /** An attribute that must be a number; {@code place} names the element if it is not. */
  static double number(Element element, String attribute, String place) {
    String text = element.getAttribute(attribute).strip();
    if (!Times.isTime(text)) {
      throw new BadInputException(attribute + " must be a number, not \"" + text + '"').in(place);
    }
    return Times.parse(text);
  }
}
