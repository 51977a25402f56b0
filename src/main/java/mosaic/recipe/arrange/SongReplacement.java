package mosaic.recipe.arrange;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import mosaic.music.BarBeat;
import mosaic.music.BeatGrid;
import mosaic.music.SectionRole;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;
import org.jspecify.annotations.Nullable;

/** Puts another song in the place of blocks, which keep their places and lengths. */
public final class SongReplacement {
  private SongReplacement() {}

  /**
   * The gesture.
   *
   * @param delays for blocks whose music the new song has too, by id: how many seconds later it
   *     comes there. Any other block gets the same kind of section, or else the same bar
   */
  public static Gesture with(SongRef song, Set<String> ids, Map<String, Double> delays) {
    return Gesture.onDraft(
        "replace song",
        draft -> {
          if (draft.original().blocks().anyMatch(block -> ids.contains(block.id()))) {
            String name = draft.nameOf(song);
            UnaryOperator<Block> replace =
                block ->
                    ids.contains(block.id())
                        ? replaced(block, name, song, delays.get(block.id()), draft)
                        : block;
            draft
                .tracks()
                .replaceAll(track -> track.withBlocks(track.blocks().stream().map(replace)));
          }
        });
  }

  private static Block replaced(
      Block block, String name, SongRef song, @Nullable Double delay, RecipeDraft draft) {
    SongMetadata now = requireNonNull(song.metadata());
    SongMetadata old = draft.original().songOf(block).metadata();
    BeatGrid grid = now.grid();
    if (old != null && delay != null) {
      Span played = block.spanIn(old.grid());
      double pickup = block.from().beat() % 1;
      var from =
          new SongBeat(Math.rint(grid.beatAt(played.start() + delay).value() - pickup) + pickup);
      // The two grids may count the same music at different speeds.
      double ratio = grid.bpm() / old.grid().bpm();
      double octaves = Math.rint(Math.log(block.rate() * ratio) / Math.log(2));
      return block.playing(
          name, grid.bars().placeOf(from), Math.pow(2, Math.max(-1, Math.min(1, octaves))));
    }
    SongBeat from = likeliestStart(block, old, now);
    double rate = draft.master().rateFor(grid.bpm(), block.at());
    double latest = Math.max(0, now.endBeat().value() - block.beats() * rate);
    int bar = grid.bars().placeOf(new SongBeat(Math.min(from.value(), latest))).bar();
    return block.playing(name, BarBeat.ofBar(Math.max(1, bar)), rate);
  }

  private static SongBeat likeliestStart(
      Block block, @Nullable SongMetadata old, SongMetadata now) {
    Optional<SectionRole> role = Optional.ofNullable(old).flatMap(it -> roleOf(block, it));
    return now.sections().stream()
        .filter(section -> role.isPresent() && section.likelyRole().equals(role))
        .findFirst()
        .map(section -> new SongBeat(Math.rint(now.grid().beatAt(section.time()).value())))
        .orElseGet(() -> now.grid().bars().beatAt(block.from()));
  }

  private static Optional<SectionRole> roleOf(Block block, SongMetadata song) {
    Span played = block.spanIn(song.grid());
    int index = Timed.indexAt(song.sections(), (played.start() + played.end()) / 2);
    return index < 0 ? Optional.empty() : song.sections().get(index).likelyRole();
  }
}
