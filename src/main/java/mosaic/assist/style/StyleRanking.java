package mosaic.assist.style;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Comparator;
import java.util.List;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/** The styles most similar to some music, best first. */
public record StyleRanking(List<Entry> styles) {
  public static final StyleRanking NONE = new StyleRanking(List.of());
  static final int LENGTH = 20;

  /** Only the order and the differences of the scores mean anything. */
  public record Entry(String name, String genre, double score) {}

  public StyleRanking {
    styles =
        styles.stream()
            .sorted(Comparator.comparingDouble(Entry::score).reversed())
            .limit(LENGTH)
            .toList();
  }

  public static StyleRanking read(JsonField list) {
    return new StyleRanking(
        list.list(
            LENGTH,
            it ->
                new Entry(
                    it.get("name").text(),
                    it.get("genre").text(),
                    it.get("score").number(-100, 100))));
  }

  public ArrayNode write() {
    ArrayNode list = Json.object().arrayNode();
    styles.forEach(
        it ->
            list.addObject()
                .put("name", it.name())
                .put("genre", it.genre())
                .put("score", it.score()));
    return list;
  }

  /** The similarity of two rankings: 1 if they are identical, 0 if they share no style. */
  public double likenessTo(StyleRanking other) {
    double shared = 0;
    double most = 0;
    for (int i = 0; i < LENGTH; i++) {
      most += weight(i) * weight(i);
      for (int j = 0; i < styles.size() && j < other.styles.size(); j++) {
        shared +=
            styles.get(i).name().equals(other.styles.get(j).name()) ? weight(i) * weight(j) : 0;
      }
    }
    return shared / most;
  }

  private static double weight(int rank) {
    return 1.0 / (rank + 3);
  }
}
