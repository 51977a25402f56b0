package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;
import mosaic.io.TextDecoder;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.MetadataJson;

/** Reads an annotation file, whose format is recognised from its content. */
public final class AnnotationReader {
  public static final int MAX_BYTES = Json.MAX_BYTES;
  private static final int MAX_LIST_BYTES = 4 << 20;

  private static final int HEAD_BYTES = 200;
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("^<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.-]*)");
  private static final String READABLE =
      "Mosaic reads its own JSON, JAMS, .lab files, beat lists, Audacity labels, subtitles, CSV,"
          + " Sonic Visualiser layers, the libraries of rekordbox (XML), Traktor and Mixxx, and"
          + " Serato's tags";

  private AnnotationReader() {}

  /** Reads a file. Error messages start with its name. */
  public static List<Annotation> read(Path file, ImportHints hints) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(String.valueOf(file.getFileName()), in.readNBytes(MAX_BYTES + 1), hints);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    } catch (BadInputException e) {
      throw e.in(file);
    }
  }

  /**
   * Reads all of a file or none of it.
   *
   * @param name is consulted only where the labels could be of more than one kind
   * @return one annotation or, from a collection, one for each track that has any
   */
  public static List<Annotation> read(String name, byte[] bytes, ImportHints hints) {
    List<Annotation> tracks = collection(name, bytes, hints).tracks();
    if (tracks.isEmpty()) {
      throw new BadInputException("none of its tracks has a beat grid, a key or a named cue");
    }
    return tracks;
  }

  /** As {@link #read(String, byte[], ImportHints)}, with playlists, which may be all there is. */
  public static DjCollection collection(String name, byte[] bytes, ImportHints hints) {
    TextDecoder.limited(bytes, MAX_BYTES);
    String start = new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
    if (start.startsWith(SqliteFile.SIGNATURE)) {
      return MixxxFormat.read(bytes);
    } else if (start.startsWith(SeratoFormat.CRATE_SIGNATURE)) {
      return SeratoFormat.crate(name, TextDecoder.limited(bytes, MAX_LIST_BYTES));
    }
    var found = new AnnotationBuilder(name, hints);
    TextDecoder text = decode(bytes, start, found);
    String head = text.head().strip();
    if (head.isEmpty()) {
      throw new BadInputException("it is empty");
    } else if (head.startsWith("<")) {
      return xml(SafeXml.parse(text), found);
    } else if (startsAsJson(head)) {
      return DjCollection.of(json(text, found));
    } else if (bytes.length > MAX_LIST_BYTES) {
      throw new BadInputException("it is over a list's limit of " + (MAX_LIST_BYTES >> 20) + " MB");
    } else if (M3uFormat.recognises(name, head)) {
      return M3uFormat.read(name, text.whole());
    }
    return DjCollection.of(
        SubtitleFormat.recognises(head)
            ? SubtitleFormat.read(text.whole(), found)
            : LabelListFormat.read(text.whole(), found));
  }

  static BadInputException unknownFormat(String what) {
    return new BadInputException("it is " + what + ", which is not supported. " + READABLE);
  }

  /** Skips leading comments, which both JSON and label lists may have. */
  private static boolean startsAsJson(String head) {
    return head.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("//"))
        .limit(1)
        .anyMatch(line -> line.startsWith("{") || line.startsWith("/*"));
  }

  private static Annotation json(TextDecoder text, AnnotationBuilder found) {
    JsonField root = parse(text);
    if (isJams(root)) {
      return JamsFormat.read(root, found);
    } else if (!root.get("format").isPresent()) {
      throw unknownFormat("JSON of some other kind");
    }
    return Annotation.of(MetadataJson.read(root));
  }

  /** Python, and so the JAMS library, writes NaN for a missing number. */
  private static JsonField parse(TextDecoder text) {
    try {
      return Json.parse(text);
    } catch (BadInputException strict) {
      if (!strict.reason().matches("(?s).*(NaN|Infinity).*")) {
        throw strict;
      }
      return Optional.of(Json.parseWithNaN(text))
          .filter(AnnotationReader::isJams)
          .orElseThrow(() -> strict);
    }
  }

  private static boolean isJams(JsonField root) {
    return root.get("annotations").isPresent() && !root.get("format").isPresent();
  }

  private static DjCollection xml(SafeXml.Element root, AnnotationBuilder found) {
    return switch (root.name()) {
      case "sv" -> DjCollection.of(SonicVisualiserFormat.read(root, found));
      case "DJ_PLAYLISTS" -> RekordboxFormat.read(root);
      case "NML" -> TraktorFormat.read(root);
      default -> throw unknownFormat("XML of some other kind");
    };
  }

  private static TextDecoder decode(byte[] bytes, String head, AnnotationBuilder found) {
    refuseKnownBinaries(head);
    Charset given = found.hints().encoding();
    Optional<Charset> codePage =
        given != null ? Optional.of(given) : TextDecoder.codePageOf(bytes, "");
    Matcher declared = DECLARED_ENCODING.matcher(head);
    if (given == null && declared.find() && isCodePage(declared.group(1))) {
      return TextDecoder.of(bytes, Charset.forName(declared.group(1)));
    }
    if (codePage.isPresent() && given == null && head.indexOf('\0') >= 0) {
      throw unknownFormat("a binary file");
    }
    TextDecoder text =
        codePage.map(page -> TextDecoder.of(bytes, page)).orElseGet(() -> TextDecoder.of(bytes));
    if (text.head().indexOf('\0') >= 0) {
      throw unknownFormat("a binary file");
    } else if (given == null) {
      codePage.ifPresent(page -> found.note("it is not Unicode, and was read as " + page));
    }
    return text;
  }

  private static boolean isCodePage(String name) {
    return Charset.isSupported(name) && !Charset.forName(name).name().startsWith("UTF");
  }

  private static void refuseKnownBinaries(String head) {
    if (head.startsWith("BZh")) {
      throw new BadInputException(
          "it is compressed, as Sonic Visualiser's sessions are, which is not supported; export"
              + " one annotation layer from there, as .svl or CSV");
    } else if (head.startsWith("PK\3\4")) {
      throw new BadInputException(
          "it is a workbook or an archive, which is not supported; save the sheet as CSV");
    } else if (head.startsWith("MThd")) {
      throw unknownFormat("a MIDI file");
    }
  }
}
