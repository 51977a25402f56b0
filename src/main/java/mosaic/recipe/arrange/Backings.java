package mosaic.recipe.arrange;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.function.UnaryOperator;
import mosaic.backing.Backing;
import mosaic.backing.Player;
import mosaic.io.json.Extras;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;

/** Gestures on backing blocks. */
public final class Backings {
  private Backings() {}

  /**
   * Lays a backing under a stretch of the remix, on the first track below the songs' that has room.
   */
  public static Gesture add(Backing backing, MasterBeat at, double beats) {
    return Gesture.onBoard(
        "add backing",
        board -> {
          SongRef ref = SongRef.of(backing, Extras.NONE);
          double rate = board.master().rateFor(backing.style().bpm(), at);
          int below =
              board.tracks().stream()
                      .map(track -> track.blocks().isEmpty())
                      .toList()
                      .lastIndexOf(false)
                  + 1;
          board.put(
              looped(
                  Block.of(Board.newId(), board.nameOf(ref), at, BarBeat.ofBar(1), beats, rate),
                  ref),
              below);
        });
  }

  /** Turns one of the parts of those blocks that are backings on or off. */
  public static Gesture setPlaying(Set<String> ids, Player player, boolean plays) {
    return Gesture.onBoard(
        "backing",
        board -> {
          UnaryOperator<Block> change =
              block -> {
                SongRef song = board.original().songOf(block);
                Backing backing = song.backing();
                return backing == null || !ids.contains(block.id())
                    ? block
                    : block.copy(
                        block.id(),
                        board.nameOf(SongRef.of(backing.with(player, plays), song.extras())));
              };
          board.tracks().replaceAll(track -> track.withBlocks(track.blocks().stream().map(change)));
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
