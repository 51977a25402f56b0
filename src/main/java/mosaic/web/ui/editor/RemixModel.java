package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import mosaic.assist.recommend.ChordClashes.Clash;
import mosaic.folder.BlockSource;
import mosaic.folder.BlockSources;
import mosaic.folder.MissingSong;
import mosaic.io.json.Json;
import mosaic.recipe.Recipe;
import mosaic.service.remix.Remix;
import mosaic.web.ui.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * A remix as one browser needs it. The first update has all of it, and each later one what has
 * changed; {@code frontend/editor/replica.js} puts them together.
 */
final class RemixModel {
  /** For each remix that is being edited, of the revision that was last shown. */
  private static final Cache<UUID, Common> COMMON =
      Caffeine.newBuilder().maximumSize(200).expireAfterAccess(Duration.ofMinutes(10)).build();

  private final SentState<TrackModel> tracks = new SentState<>(TrackModel::write);
  private final SentState<BlockModel> blocks = new SentState<>(BlockModel::write);
  private final SentState<BlockStrip> strips = new SentState<>(BlockStrip::write, BlockStrip::song);
  private final SentState<Clash> clashes = new SentState<>(RemixModel::write);
  private @Nullable Remix sent;
  private Map<String, BlockSource> sentSources = Map.of();
  private int updates;

  /** What is the same for everybody, and so is worked out once for an edit. */
  private record Common(
      Recipe recipe, Map<String, BlockStrip> strips, ClashMap map, Map<String, Clash> clashes) {
    @SuppressWarnings("ReferenceEquality") // Every editor is given the same object for a revision.
    static Common of(Recipe recipe, @Nullable Common before) {
      if (before != null && before.recipe == recipe) {
        return before;
      }
      ClashMap map = before == null ? ClashMap.of(recipe) : before.map.after(recipe);
      return new Common(recipe, BlockStrip.in(recipe), map, map.clashes());
    }
  }

  /** A picture that stands alone. */
  static ObjectNode still(BlockSources sources) {
    Recipe recipe = sources.recipe();
    ObjectNode picture = Json.object().put("end", recipe.end().value());
    ObjectNode strips = picture.putObject("strips");
    BlockStrip.in(recipe).forEach((id, strip) -> strips.set(id, strip.write()));
    ArrayNode tracks = picture.putArray("tracks");
    var rows = new HashMap<String, ArrayNode>();
    TrackModel.in(recipe)
        .forEach(
            (id, track) ->
                rows.put(
                    id, tracks.addObject().put("audible", track.audible()).putArray("blocks")));
    for (BlockModel block : BlockModel.in(sources).values()) {
      requireNonNull(rows.get(block.track())).add(block.write());
    }
    return picture;
  }

  /** Makes the next update a whole one. */
  void startAgain() {
    sent = null;
    List.of(tracks, blocks, strips, clashes).forEach(SentState::forget);
  }

  /** Whether the browser has this revision, as this user sees it. */
  boolean shows(Remix remix) {
    return sent != null
        && sent.revision() == remix.revision()
        && sent.role() == remix.role()
        && sent.undo().equals(remix.undo())
        && sent.redo().equals(remix.redo());
  }

  /** The next update, or nothing if the browser is up to date. */
  Optional<ObjectNode> next(Remix remix, BlockSources sources) {
    if (shows(remix) && sources.byBlockId().equals(sentSources)) {
      return Optional.empty();
    }
    Recipe recipe = remix.recipe();
    Common common = COMMON.asMap().compute(remix.id(), (id, before) -> Common.of(recipe, before));
    ObjectNode update = facts(remix, sources).put("number", updates++).put("whole", sent == null);
    if (sent == null || !sent.recipe().master().equals(recipe.master())) {
      update.set("master", MasterModel.of(recipe.master()));
    }
    ArrayNode order = update.putArray("order");
    recipe.tracks().forEach(track -> order.add(track.id()));
    update.set("tracks", tracks.changesTo(TrackModel.in(recipe)));
    update.set("blocks", blocks.changesTo(BlockModel.in(sources)));
    update.set("strips", strips.changesTo(common.strips()));
    update.set("clashes", clashes.changesTo(common.clashes()));
    sent = remix;
    sentSources = sources.byBlockId();
    return Optional.of(update);
  }

  /** What is short enough to be in every update. */
  private static ObjectNode facts(Remix remix, BlockSources sources) {
    Recipe recipe = remix.recipe();
    ObjectNode facts =
        Json.object()
            .put("id", remix.id().toString())
            .put("title", recipe.title())
            .put("revision", remix.revision())
            .put("end", recipe.end().value())
            .put("soundEnd", recipe.soundEnd().value())
            .put("owner", remix.owner())
            .put("role", remix.role().name().toLowerCase(Locale.ROOT))
            .put("undo", remix.undo().orElse(""))
            .put("redo", remix.redo().orElse(""));
    ArrayNode missing = facts.putArray("missing");
    sources.missing().forEach((name, song) -> missing.add(write(name, song)));
    return facts;
  }

  private static ObjectNode write(Clash clash) {
    return Json.object()
        .put("track", clash.track())
        .put("from", clash.from())
        .put("to", clash.to());
  }

  private static ObjectNode write(String name, MissingSong missing) {
    String blocks = DisplayText.count(missing.blocks().size(), "block");
    var detail = new StringJoiner(" · ");
    if (!missing.song().artist().isEmpty()) {
      detail.add(missing.song().artist());
    }
    detail.add(missing.partly() ? "your copy lacks the bars of " + blocks : blocks);
    return Json.object()
        .put("song", name)
        .put("title", missing.song().name())
        .put("detail", detail.toString());
  }
}
