package mosaic.recipe.arrange;

import java.util.DoubleSummaryStatistics;
import java.util.List;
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
record BlockLimits(Block block, IntervalIndex<BlockBody> track, SongRef song) {
  private static final IntervalIndex<BlockBody> NO_NEIGHBOURS =
      new IntervalIndex<>(List.of(), BlockBody::roomStart, BlockBody::roomEnd);

  /** With nothing in the way but the ends of its song. */
  static BlockLimits alone(Block block, Recipe recipe) {
    return new BlockLimits(block, NO_NEIGHBOURS, recipe.songOf(block));
  }

  static IntervalIndex<BlockBody> neighboursOn(Track track, Recipe recipe) {
    return new IntervalIndex<>(
        track.blocks().stream().map(it -> BlockBody.of(it, recipe.songOf(it))).toList(),
        BlockBody::roomStart,
        BlockBody::roomEnd);
  }

  BlockBody body() {
    return BlockBody.of(block, song);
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
    return track
        .startAfter(body().roomStart())
        .map(MasterBeat::value)
        .orElse(Double.POSITIVE_INFINITY);
  }

  double earliestStart() {
    double afterPrevious =
        Math.max(
            0, track.endBefore(body().roomStart()).orElse(MasterBeat.ZERO).value() - overhang());
    return block.loop() == null ? Math.max(afterPrevious, songOnMaster().getMin()) : afterPrevious;
  }

  double latestEnd() {
    if (block.loop() != null || song.metadata() == null) {
      return nextBlockStart();
    }
    return Math.min(nextBlockStart() + overhang(), songOnMaster().getMax());
  }

  /** How far a pickup or a last note may reach over a neighbour, in master beats. */
  private double overhang() {
    SongMetadata metadata = song.metadata();
    return metadata != null && block.loop() == null && BlockBody.isCutAtBreaths(block, metadata)
        ? VocalCut.REACH_BARS * songBars().usualLength() / block.rate()
        : 0;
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
