package mosaic.web.ui.editor;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import mosaic.assist.recommend.ChordClashes.Clash;
import mosaic.folder.BlockSource;
import mosaic.folder.BlockSources;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;
import mosaic.recipe.VoiceOverlap;
import mosaic.service.remix.Remix;
import org.jspecify.annotations.Nullable;

/**
 * A remix as one browser needs it. The first update has all of it, and each later one what has
 * changed; {@code frontend/editor/replica.js} puts them together.
 */
final class RemixModel {
  /** By remix, for the revision that was last sent to any browser. */
  private static final Cache<UUID, Common> COMMON =
      Caffeine.newBuilder().maximumSize(200).expireAfterAccess(Duration.ofMinutes(10)).build();

  private final SentState<TrackModel, TrackModel> tracks = new SentState<>(track -> track);
  private final SentState<BlockModel.Inputs, BlockModel> blocks = new SentState<>(BlockModel::of);
  private final SentState<BlockStrip, SongStrip> strips =
      new SentState<>(BlockStrip::model, BlockStrip::song);
  private final SentState<Clash, Clash> clashes = new SentState<>(clash -> clash);
  private final SentState<VoiceOverlap, VoiceOverlap> voiceOverlaps = new SentState<>(it -> it);
  private @Nullable Remix sent;
  private Map<String, BlockSource> sentSources = Map.of();
  private @Nullable RulerModel sentRuler;
  private int updates;

  /**
   * What has changed since the last update. In the maps, null stands for a removed item.
   *
   * @param number one more than the last update's
   * @param whole whether it replaces all earlier updates
   * @param master null if it is unchanged, as is {@code ruler}
   * @param order the ids of all tracks, from the top
   */
  record Update(
      @JsonUnwrapped RemixSummary summary,
      int number,
      boolean whole,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable MasterModel master,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable RulerModel ruler,
      List<String> order,
      Map<String, @Nullable TrackModel> tracks,
      Map<String, @Nullable BlockModel> blocks,
      Map<String, @Nullable SongStrip> strips,
      Map<String, @Nullable Clash> clashes,
      Map<String, @Nullable VoiceOverlap> voiceOverlaps) {}

  /** The parts that are the same for every user, and so are computed once per edit. */
  private record Common(
      Recipe recipe,
      Map<String, BlockStrip> strips,
      ClashMap map,
      Map<String, Clash> clashes,
      Map<String, VoiceOverlap> voiceOverlaps) {
    @SuppressWarnings("ReferenceEquality") // Every editor is given the same object for a revision.
    static Common of(Recipe recipe, @Nullable Common before) {
      if (before != null && before.recipe == recipe) {
        return before;
      }
      ClashMap map = before == null ? ClashMap.of(recipe) : before.map.after(recipe);
      Map<String, VoiceOverlap> voiceOverlaps =
          VoiceOverlap.in(recipe).stream()
              .collect(
                  Collectors.toMap(it -> it.track() + ":" + it.from() + ":" + it.to(), it -> it));
      return new Common(recipe, BlockStrip.in(recipe), map, map.clashes(), voiceOverlaps);
    }
  }

  /** Makes the next update a whole one. */
  void startAgain() {
    sent = null;
    List.of(tracks, blocks, strips, clashes, voiceOverlaps).forEach(SentState::forget);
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
  Optional<Update> next(UUID user, Remix remix, BlockSources sources) {
    if (shows(remix) && sources.byBlockId().equals(sentSources)) {
      return Optional.empty();
    }
    Recipe recipe = sources.recipe();
    Common common = COMMON.asMap().compute(remix.id(), (id, before) -> Common.of(recipe, before));
    boolean sameMaster = sent != null && sent.recipe().master().equals(recipe.master());
    RulerModel ruler = RulerModel.of(recipe);
    var update =
        new Update(
            RemixSummary.of(user, remix, sources),
            updates++,
            sent == null,
            sameMaster ? null : MasterModel.of(recipe.master()),
            sent != null && ruler.equals(sentRuler) ? null : ruler,
            recipe.tracks().stream().map(Track::id).toList(),
            tracks.changesTo(TrackModel.in(recipe)),
            blocks.changesTo(BlockModel.Inputs.in(sources)),
            strips.changesTo(common.strips()),
            clashes.changesTo(common.clashes()),
            voiceOverlaps.changesTo(common.voiceOverlaps()));
    sent = remix;
    sentRuler = ruler;
    sentSources = sources.byBlockId();
    return Optional.of(update);
  }
}
