package mosaic.recipe.arrange;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.io.BadInputException;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/**
 * Where an excerpt repeats while it is tried over a remix.
 *
 * @param at the master beat at which pass 0 starts, with any pickup
 * @param period the beats from one pass to the next
 * @param first the number of the first pass that is heard, which may be negative
 */
public record Audition(double at, double period, int first, int last) {
  private static final int MOST_PASSES = 1024;

  public Audition {
    if (last < first || (long) last - first >= MOST_PASSES) {
      throw new BadInputException("an audition has from 1 to " + MOST_PASSES + " passes");
    }
  }

  /**
   * The remix with the passes on a track of their own, which no solo silences. Each sounds as the
   * block would that a drop there makes.
   */
  public Recipe over(Recipe remix, Excerpt excerpt) {
    Gesture drop = PlacementGestures.drop(excerpt, remix.tracks().size(), new MasterBeat(at));
    Bars bars = excerpt.metadata().grid().bars();
    return new Gesture("audition", it -> repeated(drop.action().apply(it), bars))
        .on(remix)
        .applyTo(remix);
  }

  private Recipe repeated(Recipe dropped, Bars songBars) {
    List<Track> tracks = new ArrayList<>(dropped.tracks());
    Track own = tracks.remove(tracks.size() - 1);
    Block block = own.blocks().get(0);
    tracks.add(
        own.withMix(0, false, tracks.stream().anyMatch(Track::solo))
            .withBlocks(
                IntStream.rangeClosed(first, last)
                    .filter(pass -> at + pass * period + block.beats() >= Block.SHORTEST_BEATS)
                    .mapToObj(pass -> passOf(block, pass, songBars))));
    return dropped.withTracks(tracks).validated();
  }

  /** A pass that would begin before bar 1 is joined where it has come to by then. */
  private Block passOf(Block block, int pass, Bars songBars) {
    double early = -(block.at().value() + pass * period);
    Block heard = early > 0 ? block.startingAt(block.at().plus(early), songBars) : block;
    return heard.movedBy(pass * period).copy(block.id() + "." + pass, block.song());
  }
}
