package mosaic.engine.mix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mosaic.audio.StereoSource;
import mosaic.music.IntervalIndex;
import mosaic.music.Span;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Track;

/** A track with its blocks' songs. */
record PlayableTrack(
    Track track,
    List<PlayableBlock> blocks,
    IntervalIndex<PlayableBlock> timeline,
    TempoMap tempo) {
  /** Lays out the blocks as they are played, which for backings is not as the track has them. */
  static PlayableTrack of(
      Track track,
      List<Block> played,
      Master master,
      Function<Block, Optional<PlayableSong>> songs) {
    List<BlockExtent> extents = BlockExtent.of(played);
    var blocks = new ArrayList<PlayableBlock>();
    for (int i = 0; i < extents.size(); i++) {
      Block block = played.get(i);
      BlockExtent extent = extents.get(i);
      songs
          .apply(block)
          .ifPresent(song -> blocks.add(new PlayableBlock(block, extent, master, song)));
    }
    return new PlayableTrack(
        track,
        blocks,
        new IntervalIndex<>(blocks, it -> it.extent().start(), it -> it.extent().end()),
        master.tempo());
  }

  /** The seconds of the remix in which a block or its tail sounds, in order. */
  List<Span> soundingSpans() {
    return BlockExtent.soundingSpans(
        blocks.stream().map(PlayableBlock::extent).toList(), track.channel(), tempo);
  }

  StereoSource from(long frame) {
    return new ChannelStrip(new TrackBus(timeline, tempo, frame), track, tempo, frame);
  }
}
