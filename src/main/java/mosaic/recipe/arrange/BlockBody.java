package mosaic.recipe.arrange;

import java.util.Comparator;
import java.util.stream.Stream;
import mosaic.music.BarBeat;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;

/**
 * The bars that a block stands for. Vocals that are cut at breaths begin and end beside those bars,
 * and are placed by them. Any other block is all body.
 *
 * @param lead master beats from the block's start to its body's: the pickup, or negative if the
 *     voice enters after the bar line
 * @param tail the same at the end: the last note's overhang, or negative
 */
public record BlockBody(Block block, double lead, double tail) {
  /** The browser is sent its cuts to a thousandth of a beat. */
  private static final double SAME_BEAT = 1e-3;

  public static BlockBody of(Block block, SongRef song) {
    SongMetadata metadata = song.metadata();
    if (metadata == null || !isCutAtBreaths(block, metadata)) {
      return new BlockBody(block, 0, 0);
    }
    Block.Loop loop = block.loop();
    Bars bars = metadata.grid().bars();
    SongBeat from = bars.beatAt(block.from()).plus(loop == null ? 0 : loop.offset() * block.rate());
    SongBeat to = from.plus(block.beats() * block.rate());
    double lead = lineOf(metadata, from).beatsSince(from) / block.rate();
    double tail = loop == null ? to.beatsSince(lineOf(metadata, to)) / block.rate() : 0;
    // A short phrase can have one bar line nearest to both of its ends. Its body is then the bar
    // on the side where most of it is.
    double bar = bars.usualLength() / block.rate();
    if (block.beats() - lead - tail > SAME_BEAT) {
      return new BlockBody(block, lead, tail);
    }
    return lead > tail
        ? new BlockBody(block, lead - bar, tail)
        : new BlockBody(block, lead, tail - bar);
  }

  static boolean isCutAtBreaths(Block block, SongMetadata song) {
    return block.sound().stem() == Stem.VOCALS
        && !block.sound().reverse()
        && !song.phrases().isEmpty();
  }

  MasterBeat start() {
    return block.at().plus(lead);
  }

  MasterBeat end() {
    return block.end().plus(-tail);
  }

  /** The start of the room that it needs on its track. A pickup may overlap a neighbour. */
  MasterBeat roomStart() {
    return start().orLater(block.at());
  }

  MasterBeat roomEnd() {
    return end().orEarlier(block.end());
  }

  boolean isWholeBlock() {
    return lead == 0 && tail == 0;
  }

  /** The section edge that {@link VocalCut} moved to this edge, or else the nearest bar line. */
  private static SongBeat lineOf(SongMetadata song, SongBeat edge) {
    if (Math.abs(edge.value() - Math.rint(edge.value())) < SAME_BEAT / 2) {
      return edge;
    }
    Bars bars = song.grid().bars();
    int bar = bars.placeOf(edge).bar();
    Comparator<SongBeat> byDistance = Comparator.comparing(it -> Math.abs(it.beatsSince(edge)));
    return song.sections().stream()
        .map(section -> new SongBeat(Math.rint(song.grid().beatAt(section.time()).value())))
        .filter(line -> Math.abs(VocalCut.breathNear(song, line).beatsSince(edge)) < SAME_BEAT)
        .min(byDistance)
        .or(() -> Stream.of(bar, bar + 1).map(BarBeat::ofBar).map(bars::beatAt).min(byDistance))
        .orElseThrow();
  }
}
