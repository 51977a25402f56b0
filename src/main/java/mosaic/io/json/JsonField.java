package mosaic.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON document, possibly absent. Reading it as the wrong type throws a {@link
 * BadInputException} with its path, such as {@code tracks[1].blocks[3].from}.
 *
 * <p>Names match in any letter case, and quoted numbers are accepted. A field records which members
 * were read, so that the others can be kept as {@link #extras}.
 */
public final class JsonField {
  private static final int LONGEST_QUOTE = 40;
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,15}(\\.\\d{1,20})?");

  private final JsonNode node;
  private final String path;
  private final Set<String> asked = new HashSet<>();

  private JsonField(JsonNode node, String path) {
    this.node = node;
    this.path = path;
  }

  public static JsonField root(JsonNode document) {
    return new JsonField(document, "");
  }

  public String path() {
    return path;
  }

  public boolean isPresent() {
    return !node.isMissingNode() && !node.isNull();
  }

  /** The member of that name. An absent object has only absent members. */
  public JsonField get(String name) {
    expect(!isPresent() || node.isObject(), "an object in { }");
    String spelled = node.has(name) ? name : spellingOf(name);
    asked.add(spelled);
    return member(spelled);
  }

  /** The member of that name as it is. Unlike {@link #get}, this leaves it among the extras. */
  public JsonNode peek(String name) {
    return node.path(node.has(name) ? name : spellingOf(name));
  }

  /** This value read by {@code reader}, or null if it is absent. */
  public <T> @Nullable T orNull(Function<JsonField, T> reader) {
    return isPresent() ? reader.apply(this) : null;
  }

  /** This value read by {@code reader}, or {@code fallback} if it is absent. */
  public <T> T or(T fallback, Function<JsonField, T> reader) {
    return isPresent() ? reader.apply(this) : fallback;
  }

  /** This field, which must be there. */
  public JsonField required() {
    expect(isPresent(), "given");
    return this;
  }

  public String text() {
    expect(node.isTextual() || node.isNumber(), "text in quotes");
    return node.asText();
  }

  public boolean bool() {
    String text = node.asText().strip();
    expect(text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"), "true or false");
    return Boolean.parseBoolean(text);
  }

  public double number(double min, double max) {
    boolean quoted = node.isTextual() && DECIMAL.matcher(node.asText().strip()).matches();
    expect(node.isNumber() || quoted, "a number");
    double value = node.asDouble();
    if (!(value >= min && value <= max)) {
      throw mismatch("from " + Json.number(min) + " to " + Json.number(max));
    }
    return value + 0.0; // Adding zero turns -0 into 0, which records compare as different.
  }

  public int integer(int min, int max) {
    double value = number(min, max);
    expect(value == Math.rint(value), "a whole number");
    return (int) value;
  }

  /** The text here, read by a parser that refuses with {@link IllegalArgumentException}. */
  public <T> T parsed(Function<String, T> parser) {
    return checked(() -> parser.apply(text().strip()));
  }

  /** Runs a constructor, and reports its {@link IllegalArgumentException} at this path. */
  public <T> T checked(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  /** The items of this list, each read by {@code reader}. An absent list is empty. */
  public <T> List<T> list(int maxItems, Function<JsonField, T> reader) {
    expect(!isPresent() || node.isArray(), "a list in [ ]");
    limit(maxItems);
    var items = new ArrayList<T>(node.size());
    for (int i = 0; i < node.size(); i++) {
      items.add(reader.apply(new JsonField(node.get(i), path + "[" + i + "]").required()));
    }
    return List.copyOf(items);
  }

  /** The members of this object in order, each read by {@code reader}. */
  public <T> Map<String, T> map(int maxItems, Function<JsonField, T> reader) {
    expect(!isPresent() || node.isObject(), "an object in { }");
    limit(maxItems);
    var members = new LinkedHashMap<String, T>();
    node.forEachEntry((name, value) -> members.put(name, reader.apply(member(name).required())));
    return members;
  }

  /** The members that have not been read so far. */
  public UnknownFields extras() {
    ObjectNode unknown = Json.object();
    node.forEachEntry(unknown::set);
    unknown.remove(asked);
    return unknown.isEmpty() ? UnknownFields.NONE : new UnknownFields(unknown);
  }

  /** Checks that this document is of the given format, in a version that can be read. */
  public void expectFormat(String format, int newestVersion) {
    JsonField name = get("format");
    if (!name.isPresent() || !name.text().strip().equalsIgnoreCase(format)) {
      throw name.mismatch('"' + format + '"');
    }
    JsonField version = get("version");
    int number = version.integer(1, Integer.MAX_VALUE);
    if (number > newestVersion) {
      throw version.fault(
          "%s is newer than this Mosaic, which reads up to version %s; update Mosaic"
              .formatted(number, newestVersion));
    }
  }

  public BadInputException fault(String reason) {
    return BadInputException.at(path, reason);
  }

  private JsonField member(String name) {
    return new JsonField(node.path(name), path.isEmpty() ? name : path + "." + name);
  }

  private String spellingOf(String name) {
    return node.propertyStream()
        .map(Map.Entry::getKey)
        .filter(key -> key.strip().equalsIgnoreCase(name))
        .findFirst()
        .orElse(name);
  }

  private void limit(int maxItems) {
    if (node.size() > maxItems) {
      throw fault("has %s items, over the limit of %s".formatted(node.size(), maxItems));
    }
  }

  private void expect(boolean holds, String expected) {
    if (!holds) {
      throw mismatch(expected);
    }
  }

  private BadInputException mismatch(String expected) {
    if (!isPresent()) {
      return fault("is missing; it must be " + expected);
    }
    String found = Json.compact(node);
    String quote = found.length() > LONGEST_QUOTE ? found.substring(0, LONGEST_QUOTE) + "…" : found;
    return fault("must be " + expected + ", not " + quote);
  }
}
