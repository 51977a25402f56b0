package mosaic.assist.recommend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/**
 * Finds the beats on which simultaneous blocks have chords that are neither equal nor substitutes.
 */
public final class ChordClashes {
  private ChordClashes() {}

  /** Master beats on which a track's chords clash with those of a track above it. */
  public record Clash(String track, int from, int to) {}

  public static List<Clash> in(Recipe recipe) {
    var clashes = new ArrayList<Clash>();
    int[] above = new int[(int) Math.ceil(recipe.end().value()) + 1];
    for (Track track : recipe.audibleTracks()) {
      var clashing = new BitSet();
      for (Block block : track.blocks().stream().filter(it -> it.sound().isPitched()).toList()) {
        int from = (int) block.at().value();
        byte[] symbols =
            Progression.of(recipe, block, from, (int) Math.ceil(block.end().value())).symbols();
        for (int i = 0; i < symbols.length; i++) {
          if (symbols[i] != ChordSymbols.NONE) {
            clashing.set(from + i, clashes(symbols[i], above[from + i]));
            above[from + i] |= 1 << symbols[i];
          }
        }
      }
      for (int from = clashing.nextSetBit(0);
          from >= 0;
          from = clashing.nextSetBit(clashing.nextClearBit(from))) {
        clashes.add(new Clash(track.id(), from, clashing.nextClearBit(from)));
      }
    }
    return clashes;
  }

  /** {@code others} is a bit set of symbols. */
  private static boolean clashes(byte symbol, int others) {
    for (int left = others; left != 0; left &= left - 1) {
      if (ChordSymbols.pointsAgainst(symbol)[Integer.numberOfTrailingZeros(left)] == 0) {
        return true;
      }
    }
    return false;
  }
}
