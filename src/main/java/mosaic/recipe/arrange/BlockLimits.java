package mosaic.recipe.arrange;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import mosaic.music.Bars;
import mosaic.music.IntervalIndex;
import mosaic.music.MasterBeat;
import mosaic.music.SongMetadata;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;

/** What limits a block: its neighbours on the track, and the two ends of its song. */
record BlockLimits(Block block, IntervalIndex<Block> track, SongRef song) {
  /** With nothing in the way but the ends of its song. */
  static BlockLimits alone(Block block, Recipe recipe) {
    return new BlockLimits(block, Track.empty("", "").timeline(), recipe.songOf(block));
  }

  Bars songBars() {
    return metadata().grid().bars();
  }

  /** A longer form of the block, cut off where it would grow into the next one. */
  Block fitted(Block grown) {
    double limit = Math.max(block.end().value(), nextBlockStart());
    return grown.end().value() > limit ? grown.endingAt(new MasterBeat(limit)) : grown;
  }

  private double nextBlockStart() {
    return track.startAfter(block.at()).map(MasterBeat::value).orElse(Double.POSITIVE_INFINITY);
  }

  double earliestStart() {
    double afterPrevious = track.endBefore(block.at()).orElse(MasterBeat.ZERO).value();
    return block.loop() == null ? Math.max(afterPrevious, songOnMaster().getMin()) : afterPrevious;
  }

  double latestEnd() {
    if (block.loop() != null || song.metadata() == null) {
      return nextBlockStart();
    }
    return Math.min(nextBlockStart(), songOnMaster().getMax());
  }

  /** Where the two ends of the song would be on the time line. */
  private DoubleSummaryStatistics songOnMaster() {
    double from = songBars().beatAt(block.from()).value();
    return DoubleStream.of(
            Math.rint(metadata().grid().beatAt(0).value()), metadata().endBeat().value())
        .map(songBeat -> (songBeat - from) / block.rate())
        .map(
            beats ->
                block.sound().reverse() ? block.end().value() - beats : block.at().value() + beats)
        .summaryStatistics();
  }

  private SongMetadata metadata() {
    SongMetadata metadata = song.metadata();
    if (metadata == null) {
      throw new IllegalArgumentException(
          "the bars of " + song.name() + " are unknown until you add your copy of it");
    }
    return metadata;
  }
}
