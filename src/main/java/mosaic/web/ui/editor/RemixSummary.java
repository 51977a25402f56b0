package mosaic.web.ui.editor;

import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import mosaic.folder.BlockSources;
import mosaic.folder.MissingSong;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Recipe;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixRole;
import mosaic.web.ui.DisplayText;

/**
 * The facts about a remix that are short enough to be in every update.
 *
 * @param user the id of the user who is looking at it
 * @param undo the label of the edit that undo would revert; empty for none
 * @param soundEnd the beat at which the last effect's tail ends
 * @param defaultSound of a new block, which the browser draws before the server has made it
 */
record RemixSummary(
    UUID id,
    UUID user,
    String title,
    long revision,
    double end,
    double soundEnd,
    String owner,
    RemixRole role,
    String undo,
    String redo,
    List<MissingRow> missing,
    BlockSound defaultSound) {
  /** A song that the user lacks. {@code song} is its short name in the recipe. */
  record MissingRow(String song, String title, String detail) {}

  static RemixSummary of(UUID user, Remix remix, BlockSources sources) {
    Recipe recipe = remix.recipe();
    return new RemixSummary(
        remix.id(),
        user,
        recipe.title(),
        remix.revision(),
        recipe.end().value(),
        recipe.soundEnd().value(),
        remix.owner(),
        remix.role(),
        remix.undo().orElse(""),
        remix.redo().orElse(""),
        sources.missing().entrySet().stream().map(it -> row(it.getKey(), it.getValue())).toList(),
        BlockSound.NONE);
  }

  private static MissingRow row(String name, MissingSong missing) {
    String blocks = DisplayText.count(missing.blocks().size(), "block");
    var detail = new StringJoiner(" · ");
    if (!missing.song().artist().isEmpty()) {
      detail.add(missing.song().artist());
    }
    detail.add(missing.partly() ? "your copy lacks the bars of " + blocks : blocks);
    return new MissingRow(name, missing.song().name(), detail.toString());
  }
}
