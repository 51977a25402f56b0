package mosaic.assist.style;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/** The rankings of a song, and of each of its sections. */
public record SongStyleRankings(StyleRanking whole, List<SectionRanking> sections) {
  public static final SongStyleRankings NONE = new SongStyleRankings(StyleRanking.NONE, List.of());
  private static final int MOST = 1_000_000;

  /** A section, in the song's beats. */
  public record SectionRanking(int from, int to, String label, StyleRanking ranking) {}

  public static SongStyleRankings read(JsonField root) {
    return new SongStyleRankings(
        StyleRanking.read(root.get("styles")),
        root.get("sections")
            .list(
                MOST,
                it ->
                    new SectionRanking(
                        it.get("from").integer(0, MOST),
                        it.get("to").integer(0, MOST),
                        it.get("label").text(),
                        StyleRanking.read(it.get("styles")))));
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

  /** The ranking of the section that contains a beat, or else the whole song's. */
  public StyleRanking at(double beat) {
    return sections.stream()
        .filter(it -> it.from() <= beat && beat < it.to())
        .map(SectionRanking::ranking)
        .findFirst()
        .orElse(whole);
  }
}
