package mosaic.assist.style;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import mosaic.io.json.Field;
import mosaic.io.json.Json;

/** The rankings of a song, and of each of its sections. */
public record Grooves(Ranking whole, List<Part> sections) {
  public static final Grooves NONE = new Grooves(Ranking.NONE, List.of());
  private static final int MOST = 1_000_000;

  /** A section, in the song's beats. */
  public record Part(int from, int to, String label, Ranking ranking) {}

  public static Grooves read(Field root) {
    return new Grooves(
        Ranking.read(root.get("styles")),
        root.get("sections")
            .list(
                MOST,
                it ->
                    new Part(
                        it.get("from").integer(0, MOST),
                        it.get("to").integer(0, MOST),
                        it.get("label").text(),
                        Ranking.read(it.get("styles")))));
  }

  public ObjectNode write() {
    ObjectNode root = Json.object().set("styles", whole.write());
    ArrayNode parts = root.putArray("sections");
    sections.forEach(
        it ->
            parts
                .addObject()
                .put("from", it.from())
                .put("to", it.to())
                .put("label", it.label())
                .set("styles", it.ranking().write()));
    return root;
  }

  /** That of the section which a beat is in, or else the whole song's. */
  public Ranking at(double beat) {
    return sections.stream()
        .filter(it -> it.from() <= beat && beat < it.to())
        .map(Part::ranking)
        .findFirst()
        .orElse(whole);
  }
}
