package mosaic.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The members of a JSON object that this version does not know, kept to be written back. */
public final class UnknownFields {
  public static final UnknownFields NONE = new UnknownFields(Json.object());

  private final ObjectNode members;

  UnknownFields(ObjectNode members) {
    this.members = members;
  }

  /** These members, and those of the object called {@code name} inside. */
  public UnknownFields and(String name, UnknownFields inner) {
    return inner.members.isEmpty()
        ? this
        : new UnknownFields(Json.object().<ObjectNode>setAll(members).set(name, inner.members));
  }

  public UnknownFields with(String name, int value) {
    return new UnknownFields(members.deepCopy().put(name, value));
  }

  public OptionalInt integer(String name) {
    JsonNode value = members.path(name);
    return value.isInt() ? OptionalInt.of(value.intValue()) : OptionalInt.empty();
  }

  public boolean has(String name) {
    return members.has(name);
  }

  /** These members, with one of them under another name if it is there. */
  public UnknownFields renamed(String name, String newName) {
    ObjectNode copy = Json.object().setAll(members);
    JsonNode value = copy.remove(name);
    return value == null ? this : new UnknownFields(copy.set(newName, value));
  }

  /** Adds the kept members to {@code target}, in which they must not be changed, and returns it. */
  public ObjectNode addTo(ObjectNode target) {
    members.forEachEntry(
        (name, value) -> {
          if (target.get(name) instanceof ObjectNode known && value instanceof ObjectNode inner) {
            new UnknownFields(inner).addTo(known);
          } else {
            target.putIfAbsent(name, value);
          }
        });
    return target;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UnknownFields extras && members.equals(extras.members);
  }

  @Override
  public int hashCode() {
    return members.hashCode();
  }

  @Override
  public String toString() {
    return members.toString();
  }
}
