package mosaic.web.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mosaic.folder.BlockSources;
import mosaic.recipe.Recipe;

/** A whole remix in one message, for a thumbnail or a read-only player. */
record RemixPicture(double end, Map<String, SongStrip> strips, List<PictureRow> tracks) {
  record PictureRow(boolean audible, List<BlockModel> blocks) {}

  static RemixPicture of(BlockSources sources) {
    Recipe recipe = sources.recipe();
    var strips = new HashMap<String, SongStrip>();
    BlockStrip.in(recipe).forEach((id, strip) -> strips.put(id, strip.model()));
    Map<String, List<BlockModel>> blocks =
        BlockModel.Inputs.in(sources).values().stream()
            .map(BlockModel::of)
            .collect(Collectors.groupingBy(BlockModel::track));
    return new RemixPicture(
        recipe.end().value(),
        strips,
        TrackModel.in(recipe).values().stream()
            .map(it -> new PictureRow(it.audible(), blocks.getOrDefault(it.id(), List.of())))
            .toList());
  }
}
