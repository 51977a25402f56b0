package mosaic.recipe.arrange;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.function.UnaryOperator;
import mosaic.backing.Backing;
import mosaic.backing.BackingPart;
import mosaic.io.json.UnknownFields;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;

/** Gestures on backing blocks. */
public final class BackingGestures {
  private BackingGestures() {}

  /**
   * Lays a backing under a stretch of the remix, on the first track below the songs' that has room.
   */
  public static Gesture add(Backing backing, MasterBeat at, double beats) {
    return Gesture.onDraft(
        "add backing",
        draft -> {
          SongRef ref = SongRef.of(backing, UnknownFields.NONE);
          double rate = draft.master().rateFor(backing.style().bpm(), at);
          int below =
              draft.tracks().stream()
                      .map(track -> track.blocks().isEmpty())
                      .toList()
                      .lastIndexOf(false)
                  + 1;
          draft.put(
              looped(
                  Block.of(
                      RecipeDraft.newId(), draft.nameOf(ref), at, BarBeat.ofBar(1), beats, rate),
                  ref),
              below);
        });
  }

  /** Turns one of the parts of those blocks that are backings on or off. */
  public static Gesture setPlaying(Set<String> ids, BackingPart player, boolean plays) {
    return Gesture.onDraft(
        "backing",
        draft -> {
          UnaryOperator<Block> change =
              block -> {
                SongRef song = draft.original().songOf(block);
                Backing backing = song.backing();
                return backing == null || !ids.contains(block.id())
                    ? block
                    : block.copy(
                        block.id(),
                        draft.nameOf(SongRef.of(backing.with(player, plays), song.extras())));
              };
          draft.tracks().replaceAll(track -> track.withBlocks(track.blocks().stream().map(change)));
        });
  }

  /** A backing's block is a loop, so that it can be drawn out to any length. */
  static Block looped(Block block, SongRef song) {
    return song.backing() == null
        ? block
        : block.withLoop(
            new Block.Loop(requireNonNull(song.metadata()).endBeat().value() / block.rate(), 0));
  }
}
