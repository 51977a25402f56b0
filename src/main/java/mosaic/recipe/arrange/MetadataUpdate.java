package mosaic.recipe.arrange;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import mosaic.music.BarBeat;
import mosaic.music.BeatGrid;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;

/** Moves a remix onto corrected metadata, keeping each block on the same music. */
public final class MetadataUpdate {
  /** A start within this many beats of an off-beat snaps to it; any other snaps to a beat. */
  private static final double OFF_BEAT_TOLERANCE = 0.12;

  /** A tempo ratio within this many octaves of a power of two counts as doubling or halving. */
  private static final double OCTAVE_TOLERANCE = 0.15;

  private MetadataUpdate() {}

  /** Gives songs, by their short names, new metadata on the same time line as their old. */
  public static Gesture to(Map<String, SongMetadata> corrected) {
    return Gesture.onDraft(
        "update songs",
        draft -> {
          var names = new HashMap<String, String>();
          UnaryOperator<Block> update =
              block -> {
                SongRef song = draft.original().songOf(block);
                SongMetadata now = corrected.get(block.song());
                if (song.metadata() == null || now == null) {
                  return block;
                }
                String name =
                    names.computeIfAbsent(
                        block.song(), old -> draft.nameOf(song.withMetadata(now)));
                return onSameMusic(block, name, song.metadata().grid(), now.grid());
              };
          draft.tracks().replaceAll(track -> track.withBlocks(track.blocks().stream().map(update)));
        });
  }

  /** The block keeps its place and its length in the remix, so that the arrangement stands. */
  private static Block onSameMusic(Block block, String song, BeatGrid old, BeatGrid now) {
    SongBeat from = old.bars().beatAt(block.from());
    Span played = block.spanIn(old);
    double ratio =
        now.beatAt(played.end()).beatsSince(now.beatAt(played.start()))
            / old.beatAt(played.end()).beatsSince(from);
    double doublings = Math.log(ratio) / Math.log(2);
    double factor =
        Math.abs(doublings - Math.rint(doublings)) < OCTAVE_TOLERANCE
            ? Math.pow(2, Math.rint(doublings))
            : 1;
    // A fraction of a beat was the remixer's own nudge, and is kept.
    double fraction = from.value() - Math.rint(from.value());
    double beat = now.beatAt(old.secondsAt(from.plus(-fraction))).value();
    double half = Math.rint(2 * beat) / 2;
    double snapped = Math.abs(beat - half) < OFF_BEAT_TOLERANCE ? half : Math.rint(beat);
    BarBeat start = now.bars().placeOf(new SongBeat(snapped + fraction * factor));
    double rate = Math.max(0.5, Math.min(2, block.rate() * factor));
    return block.playing(song, start, rate).withShift(block.shift());
  }
}
