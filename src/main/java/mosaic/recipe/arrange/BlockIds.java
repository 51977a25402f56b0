package mosaic.recipe.arrange;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mosaic.io.BadInputException;
import mosaic.recipe.Block;

/**
 * The ids of the blocks that a gesture makes from others, by the ids of those others. The browser
 * chooses them, so that its next gesture can refer to the new blocks before the server has
 * answered. {@link Recipe#validated} refuses an id that is already in use.
 */
public record BlockIds(Map<String, String> byOriginal) {
  private static final Pattern VALID = Pattern.compile("[0-9a-z]{8,32}");

  public BlockIds {
    byOriginal = Map.copyOf(byOriginal);
    byOriginal.values().forEach(BlockIds::requireValid);
  }

  public static BlockIds randomFor(Set<String> originals) {
    return new BlockIds(
        originals.stream().collect(Collectors.toMap(id -> id, id -> RecipeDraft.newId())));
  }

  public Set<String> originals() {
    return byOriginal.keySet();
  }

  String forCopyOf(Block original) {
    return Objects.requireNonNull(byOriginal.get(original.id()));
  }

  static String requireValid(String id) {
    if (!VALID.matcher(id).matches()) {
      throw new BadInputException("a new id is 8 to 32 digits and lower-case letters");
    }
    return id;
  }
}
