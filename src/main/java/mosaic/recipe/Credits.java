package mosaic.recipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import mosaic.io.json.JsonField;
import mosaic.io.json.UnknownFields;

/**
 * Who made a remix, and what it was forked from.
 *
 * @param author empty for whoever holds it
 * @param basedOn its parent first, and then the parent's own
 */
public record Credits(String author, List<Work> basedOn) {
  public static final Credits NONE = new Credits("", List.of());
  private static final int MOST_ANCESTORS = 1000;

  /** An earlier remix. */
  public record Work(String title, String author, UnknownFields extras) {
    public String description() {
      return author.isEmpty() ? title : title + " by " + author;
    }
  }

  public Credits {
    basedOn = basedOn.stream().limit(MOST_ANCESTORS).toList();
  }

  public Credits by(String name) {
    return new Credits(name, basedOn);
  }

  /** The credits of a copy that {@code holder} owns. A copy of their own remix adds no parent. */
  public Credits passedTo(String holder, String title) {
    if (author.isEmpty() || author.equals(holder)) {
      return by("");
    }
    return new Credits(
        "",
        Stream.concat(Stream.of(new Work(title, author, UnknownFields.NONE)), basedOn.stream())
            .toList());
  }

  static Credits read(JsonField recipe) {
    return new Credits(
        name(recipe.get("author")),
        recipe
            .get("basedOn")
            .list(
                MOST_ANCESTORS,
                work ->
                    new Work(name(work.get("title")), name(work.get("author")), work.extras())));
  }

  void addTo(ObjectNode recipe) {
    if (!author.isEmpty()) {
      recipe.put("author", author);
    }
    for (Work work : basedOn) {
      ObjectNode item = recipe.withArrayProperty("basedOn").addObject();
      work.extras().addTo(item.put("title", work.title()).put("author", work.author()));
    }
  }

  private static String name(JsonField field) {
    String name = field.or("", JsonField::text);
    if (name.length() > Recipe.LONGEST_NAME) {
      throw field.fault("has at most " + Recipe.LONGEST_NAME + " characters");
    }
    return name;
  }
}
