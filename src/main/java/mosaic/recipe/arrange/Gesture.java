package mosaic.recipe.arrange;

import static java.util.stream.Collectors.toSet;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import mosaic.io.BadInputException;
import mosaic.recipe.Block;
import mosaic.recipe.Edit;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/**
 * One thing that a remixer does, such as a drag. The server applies it to the newest recipe, and
 * stores the difference as an {@link Edit}.
 *
 * @param label what undo calls it, such as "move"
 */
public record Gesture(String label, UnaryOperator<Recipe> action) {
  /** The edit that this gesture makes of {@code recipe}; a refusal is bad input. */
  public Edit on(Recipe recipe) {
    try {
      return Edit.between(recipe, action.apply(recipe));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * This gesture, but refused if somebody has removed one of the blocks or tracks it is meant for.
   */
  public Gesture meantFor(Set<String> blocks, Set<String> tracks) {
    return new Gesture(
        label,
        recipe -> {
          if (!recipe.blocks().map(Block::id).collect(toSet()).containsAll(blocks)) {
            throw dropped("block");
          }
          if (!recipe.tracks().stream().map(Track::id).collect(toSet()).containsAll(tracks)) {
            throw dropped("track");
          }
          return action.apply(recipe);
        });
  }

  public static Gesture retitle(String title) {
    return new Gesture(
        "rename", recipe -> title.isBlank() ? recipe : recipe.withTitle(title.strip()));
  }

  public static Gesture onMaster(String label, UnaryOperator<Master> change) {
    return new Gesture(label, recipe -> recipe.withMaster(change.apply(recipe.master())));
  }

  static Gesture onDraft(String label, Consumer<RecipeDraft> action) {
    return new Gesture(
        label,
        recipe -> {
          var draft = new RecipeDraft(recipe);
          action.accept(draft);
          return draft.recipe();
        });
  }

  private BadInputException dropped(String thing) {
    return new BadInputException(
        "your change (%s) was dropped: that %s has been removed".formatted(label, thing));
  }
}
