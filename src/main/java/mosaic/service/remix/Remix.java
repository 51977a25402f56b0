package mosaic.service.remix;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import mosaic.recipe.Recipe;

/**
 * A remix as one user sees it now.
 *
 * @param revision how many edits it has had
 * @param owner the name of the person whose it is
 * @param undo the label of what this user's undo would take back, as {@code redo} is for redo
 */
public record Remix(
    UUID id,
    long revision,
    Instant changed,
    Recipe recipe,
    String owner,
    RemixRole role,
    Optional<String> undo,
    Optional<String> redo) {

  /** The recipe as it leaves the server, with its author named. */
  public Recipe signed() {
    return recipe.withCredits(recipe.credits().by(owner));
  }
}
