package mosaic.io.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** The members of a JSON object that this version does not know, kept to be written back. */
public final class Extras {
  public static final Extras NONE = new Extras(Json.object());

  private final ObjectNode members;

  Extras(ObjectNode members) {
    this.members = members;
  }

  /** These members, and those of the object called {@code name} inside. */
  public Extras and(String name, Extras inner) {
    return inner.members.isEmpty()
        ? this
        : new Extras(Json.object().<ObjectNode>setAll(members).set(name, inner.members));
  }

  /** Adds the kept members to {@code target}, in which they must not be changed, and returns it. */
  public ObjectNode addTo(ObjectNode target) {
    members.forEachEntry(
        (name, value) -> {
          if (target.get(name) instanceof ObjectNode known && value instanceof ObjectNode inner) {
            new Extras(inner).addTo(known);
          } else {
            target.putIfAbsent(name, value);
          }
        });
    return target;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Extras extras && members.equals(extras.members);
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
