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

  /** Adds a backing on the first track with room below the tracks in use. */
  public static Gesture add(Backing backing, MasterBeat at, double beats, String newId) {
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
                      BlockIds.requireValid(newId),
                      draft.nameOf(ref),
                      at,
                      BarBeat.ofBar(1),
                      beats,
                      rate),
                  ref),
              below);
        });
  }

  /** Turns an instrument on or off in the backing blocks among {@code ids}. */
  public static Gesture setPlaying(Set<String> ids, BackingPart part, boolean plays) {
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
                        draft.nameOf(SongRef.of(backing.with(part, plays), song.extras())));
              };
          draft.tracks().replaceAll(track -> track.withBlocks(track.blocks().stream().map(change)));
        });
  }

  /** A backing's block is a loop, so that it can be extended to any length. */
  static Block looped(Block block, SongRef song) {
    return song.backing() == null
        ? block
        : block.withLoop(
            new Block.Loop(requireNonNull(song.metadata()).endBeat().value() / block.rate(), 0));
  }
}
