package mosaic.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import mosaic.io.BadInputException;
import mosaic.io.TextDecoder;

/** Parses and writes JSON, within size limits. */
public final class Json {
  public static final int MAX_BYTES = 32 << 20;

  private static final int MAX_DEPTH = 64;

  /** Names, values and brackets. Each takes up to 100 bytes once it is read. */
  private static final int MAX_TOKENS = 1_500_000;

  /** The fingerprint of four hours has 5.8 million. */
  private static final int MAX_TEXT_CHARS = 8_000_000;

  /** The endings of Jackson's messages that only help programmers. */
  private static final String PARSER_ASIDES =
      "(?s)( \\((for \\w+ starting|start marker)|: enable `).*";

  private static final ObjectMapper MAPPER = mapper(Long.MAX_VALUE);
  private static final ObjectMapper FOR_FILES = mapper(MAX_TOKENS);

  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** A number as a person would write it: 120 rather than 120.0. */
  public static JsonNode number(double value) {
    boolean whole = value == (int) value;
    return whole ? IntNode.valueOf((int) value) : DoubleNode.valueOf(value);
  }

  /** Reads a file with {@code reader}, and prefixes any error with the file's name. */
  public static <T> T read(Path file, Function<JsonField, T> reader) {
    try (InputStream in = Files.newInputStream(file)) {
      return reader.apply(parse(in));
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    } catch (BadInputException e) {
      throw e.in(file);
    }
  }

  /** Reads a file or a request's body, within the limits. */
  public static JsonField parse(InputStream in) throws IOException {
    return parse(TextDecoder.read(in, MAX_BYTES));
  }

  /** Reads a file whose size has been checked, within the other limits. */
  public static JsonField parse(TextDecoder text) {
    try (Reader reader = text.reader()) {
      return parse(FOR_FILES, FOR_FILES.createParser(reader));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@link #parse(TextDecoder)}, but {@code NaN} and {@code Infinity} are read as null. */
  public static JsonField parseWithNaN(TextDecoder text) {
    try (Reader reader = text.reader()) {
      JsonParser lenient =
          FOR_FILES.reader().with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).createParser(reader);
      return parse(FOR_FILES, new NaNAsNull(lenient));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads stored or in-memory text, with no limit on the number of tokens. */
  public static JsonField parse(String text) {
    try {
      return parse(MAPPER, MAPPER.createParser(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The document on one line. */
  public static String compact(JsonNode document) {
    try {
      return MAPPER.writeValueAsString(document);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The document as a file: an event or a block to a line, so that changes read well in a diff. */
  public static byte[] readable(JsonNode document) {
    return new JsonLayout().of(document);
  }

  private static ObjectMapper mapper(long maxTokens) {
    StreamReadConstraints limits =
        StreamReadConstraints.builder()
            .maxNestingDepth(MAX_DEPTH)
            .maxTokenCount(maxTokens)
            .maxStringLength(MAX_TEXT_CHARS)
            .build();
    return new ObjectMapper(
            JsonFactory.builder()
                .streamReadConstraints(limits)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .build())
        // So that a number in an unknown field is written back exactly.
        .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
        .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);
  }

  private static JsonField parse(ObjectMapper mapper, JsonParser parser) throws IOException {
    try (parser) {
      JsonNode root = mapper.readTree(parser);
      if (root == null) {
        throw new BadInputException("it is empty");
      }
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "more text follows the closing bracket");
      }
      return JsonField.root(root);
    } catch (StreamConstraintsException e) {
      throw new BadInputException(excess(parser), e);
    } catch (NumberFormatException e) {
      throw new BadInputException("it has an enormous number", e);
    } catch (JsonProcessingException e) {
      throw new BadInputException(describe(e), e);
    }
  }

  private static String excess(JsonParser parser) {
    if (parser.currentTokenCount() > parser.streamReadConstraints().getMaxTokenCount()) {
      return "it is over the limit of " + MAX_TOKENS + " names, values and brackets";
    }
    return parser.getParsingContext().getNestingDepth() > MAX_DEPTH
        ? "it is nested more than " + MAX_DEPTH + " deep"
        : "it has an enormous name, number or text";
  }

  private static String describe(JsonProcessingException e) {
    JsonLocation where = e.getLocation();
    String what =
        e.getOriginalMessage().startsWith("Unexpected end-of-input")
            ? "it ends too soon"
            : e.getOriginalMessage().replaceAll(PARSER_ASIDES, "");
    return where == null
        ? "it is not JSON: " + what
        : "it is not JSON: line %s, column %s: %s"
            .formatted(where.getLineNr(), where.getColumnNr(), what);
  }
}
