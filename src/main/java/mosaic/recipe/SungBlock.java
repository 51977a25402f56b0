package mosaic.recipe;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.BeatGrid;
import mosaic.music.MasterBeat;
import mosaic.music.Phrase;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;

/**
 * Where a block sings.
 *
 * @param inPass the phrases, in master beats from the start of a pass through the song
 */
public record SungBlock(Block block, List<Range> inPass) {
  /** A stretch of master beats. */
  public record Range(double from, double to) {}

  /** A block that sings where its song's phrases are. */
  public static SungBlock of(Block block, SongMetadata song) {
    double pass = passOf(block);
    BeatGrid grid = song.grid();
    SongBeat first = grid.bars().beatAt(block.from());
    var ranges = new ArrayList<Range>();
    for (Phrase phrase : song.phrases()) {
      double from = Math.max(0, grid.beatAt(phrase.time()).beatsSince(first) / block.rate());
      double to = Math.min(pass, grid.beatAt(phrase.end()).beatsSince(first) / block.rate());
      if (from < to) {
        ranges.add(
            block.sound().reverse() ? new Range(pass - to, pass - from) : new Range(from, to));
      }
    }
    return new SungBlock(block, List.copyOf(ranges));
  }

  /** A block that sings from its start to its end. */
  public static SungBlock throughout(Block block) {
    return new SungBlock(block, List.of(new Range(0, passOf(block))));
  }

  public MasterBeat start() {
    return block.at().plus(block.fades().nudge());
  }

  public MasterBeat end() {
    return start().plus(block.beats());
  }

  /** The phrases that reach between two places, on the remix's time line. A loop repeats them. */
  public List<Range> between(MasterBeat from, MasterBeat to) {
    Block.Loop loop = block.loop();
    double pass = passOf(block);
    double start = start().value();
    double end = end().value();
    double origin = start - (loop == null ? 0 : loop.offset());
    double passesBefore = Math.floor(Math.max(0, from.value() - origin) / pass);
    var found = new ArrayList<Range>();
    for (double head = origin + passesBefore * pass;
        head < Math.min(end, to.value());
        head += pass) {
      for (Range phrase : inPass) {
        double first = MasterBeat.tidy(Math.max(start, head + phrase.from));
        double last = MasterBeat.tidy(Math.min(end, head + phrase.to));
        if (first < last && first < to.value() && from.value() < last) {
          found.add(new Range(first, last));
        }
      }
    }
    return found;
  }

  private static double passOf(Block block) {
    Block.Loop loop = block.loop();
    return loop == null ? block.beats() : loop.beats();
  }
}
