package mosaic.remix;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import mosaic.recipe.Recipe;

/**
 * A remix as one user sees it now.
 *
 * @param revision how many edits it has had
 * @param undo the label of what this user's undo would take back, as {@code redo} is for redo
 */
public record Remix(
    UUID id,
    long revision,
    Instant changed,
    Recipe recipe,
    Optional<String> undo,
    Optional<String> redo) {}
