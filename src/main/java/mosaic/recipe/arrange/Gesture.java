package mosaic.recipe.arrange;

import static java.util.stream.Collectors.toSet;

import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import mosaic.io.BadInputException;
import mosaic.recipe.BarMap;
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
 * @param bars where the action takes the bars, given the recipes before and after it
 */
public record Gesture(
    String label, UnaryOperator<Recipe> action, BiFunction<Recipe, Recipe, BarMap> bars) {
  public Gesture(String label, UnaryOperator<Recipe> action) {
    this(label, action, (before, after) -> BarMap.NONE);
  }

  /** The edit that this gesture makes of {@code recipe}; a refusal is bad input. */
  public Edit on(Recipe recipe) {
    try {
      Recipe result = action.apply(recipe);
      return Edit.between(recipe, result).withBars(bars.apply(recipe, result));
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
        },
        bars);
  }

  public static Gesture retitle(String title) {
    return new Gesture(
        "rename", recipe -> title.isBlank() ? recipe : recipe.withTitle(title.strip()));
  }

  public static Gesture onMaster(String label, UnaryOperator<Master> change) {
    return onDraft(label, draft -> draft.setMaster(change.apply(draft.master())));
  }

  /** A gesture after which the transitions follow their blocks. */
  static Gesture onDraft(String label, Consumer<RecipeDraft> action) {
    return new Gesture(
        label,
        recipe -> {
          var draft = new RecipeDraft(recipe);
          action.accept(draft);
          TransitionFollower.follow(draft);
          return draft.recipe();
        });
  }

  Gesture takingBars(BiFunction<Recipe, Recipe, BarMap> where) {
    return new Gesture(label, action, where);
  }

  private BadInputException dropped(String thing) {
    return dropped(label, thing);
  }

  static BadInputException dropped(String label, String thing) {
    return new BadInputException(
        "your change (%s) was dropped: that %s has been removed".formatted(label, thing));
  }
}
