package mosaic.authoring.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import mosaic.io.BadInputException;
import mosaic.io.TextDecoder;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Parses untrusted XML, without opening external resources or expanding entities. It keeps only the
 * elements and attributes that a format needs, because a full tree of a large collection would take
 * ten times the file's size.
 */
final class SafeXml extends DefaultHandler2 {
  static final int MAX_ELEMENTS = 400_000;

  private static final int SHARED_VALUES = 10_000;
  private static final Map<String, List<String>> WANTED =
      Map.ofEntries(
          // rekordbox
          wanted("TRACK", "TrackID Key Name Artist TotalTime Tonality Location"),
          wanted("POSITION_MARK", "Name Type Start"),
          // rekordbox and Traktor
          wanted("TEMPO", "Inizio Bpm Metro Battito BPM"),
          wanted("NODE", "Name NAME"),
          // Traktor
          wanted("ENTRY", "TITLE ARTIST"),
          wanted("LOCATION", "VOLUME DIR FILE"),
          wanted("INFO", "KEY PLAYTIME PLAYTIME_FLOAT"),
          wanted("MUSICAL_KEY", "VALUE"),
          wanted("CUE_V2", "NAME TYPE START"),
          wanted("GRID", "BPM"),
          wanted("PRIMARYKEY", "KEY"),
          // Sonic Visualiser
          wanted("model", "name sampleRate dataset"),
          wanted("dataset", "id"),
          wanted("point", "frame duration label"));

  /** These have a limit of their own, so that cues never keep a collection's grids out. */
  private static final Set<String> CUES_AND_FOLDERS = Set.of("POSITION_MARK", "CUE_V2", "NODE");

  /** For each element that is open, itself or else the nearest one around it that is kept. */
  private final Deque<Element> open = new ArrayDeque<>();

  private final Map<String, String> shared = new HashMap<>();
  private @Nullable Element root;
  private int elements;
  private int cuesAndFolders;

  /** An element, whose children are the kept elements nearest below it. */
  record Element(String name, Map<String, String> attributes, List<Element> children) {
    List<Element> all(String childName) {
      return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The first child of a name, or else an empty element. */
    Element first(String childName) {
      return children.stream()
          .filter(child -> child.name.equals(childName))
          .findFirst()
          .orElseGet(() -> new Element(childName, Map.of(), List.of()));
    }

    boolean has(String attribute) {
      return attributes.containsKey(attribute);
    }

    /** An attribute; empty if it is absent. */
    String text(String attribute) {
      return attributes.getOrDefault(attribute, "");
    }

    /** An attribute that must be a number; {@code place} names the element if it is not. */
    double number(String attribute, String place) {
      double number = TimeParser.parse(text(attribute));
      if (Double.isNaN(number)) {
        throw BadInputException.at(
            place, attribute + " must be a number, not \"" + text(attribute) + '"');
      }
      return number;
    }
  }

  private SafeXml() {}

  static Element parse(TextDecoder text) {
    var handler = new SafeXml();
    try (Reader reader = text.reader()) {
      // XML allows nothing before its declaration, but editors leave empty lines there.
      reader.skip(text.head().indexOf('<'));
      parser(handler).parse(new InputSource(reader), handler);
      return requireNonNull(handler.root);
    } catch (SAXParseException e) {
      throw BadInputException.at("line " + e.getLineNumber(), "it is not XML: " + e.getMessage());
    } catch (SAXException | IOException e) {
      throw new BadInputException("it is not XML", e);
    }
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    Element parent = open.peek();
    boolean isUnnamedCue = name.equals("POSITION_MARK") && "".equals(attributes.getValue("Name"));
    if (parent != null && (isUnnamedCue || !WANTED.containsKey(name))) {
      open.push(parent);
      return;
    } else if (CUES_AND_FOLDERS.contains(name)) {
      if (++cuesAndFolders > MAX_ELEMENTS) {
        throw new BadInputException(
            "it has over " + MAX_ELEMENTS + " cues and playlists; export fewer");
      }
    } else if (++elements > MAX_ELEMENTS) {
      throw new BadInputException(
          "it has over " + MAX_ELEMENTS + " tracks, tempo marks and points; export fewer");
    }
    var kept = new HashMap<String, String>();
    for (String attribute : WANTED.getOrDefault(name, List.of())) {
      Optional.ofNullable(attributes.getValue(attribute))
          .ifPresent(value -> kept.put(attribute, share(value.strip())));
    }
    var element = new Element(name, Map.copyOf(kept), new ArrayList<>());
    if (parent == null) {
      root = element;
    } else {
      parent.children().add(element);
    }
    open.push(element);
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    open.pop();
  }

  // Sonic Visualiser writes a document type, so that cannot be refused as a whole.

  @Override
  public void internalEntityDecl(String name, String value) {
    throw declares("entities");
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    throw declares("entities");
  }

  @Override
  public void elementDecl(String name, String model) {
    throw declares("elements");
  }

  @Override
  public void attributeDecl(String element, String name, String type, String mode, String value) {
    throw declares("attributes");
  }

  private static Map.Entry<String, List<String>> wanted(String element, String attributes) {
    return Map.entry(element, List.of(attributes.split(" ")));
  }

  private static BadInputException declares(String what) {
    return new BadInputException("it declares XML " + what + ", which are not accepted");
  }

  /** Interns a value to save memory, since tempos, meters and labels repeat. */
  private String share(String value) {
    return shared.size() < SHARED_VALUES
        ? shared.computeIfAbsent(value, same -> same)
        : shared.getOrDefault(value, value);
  }

  private static SAXParser parser(SafeXml handler) {
    try {
      var factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      parser.setProperty("jdk.xml.maxElementDepth", "64");
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      return parser;
    } catch (SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a setting", e);
    }
  }
}
