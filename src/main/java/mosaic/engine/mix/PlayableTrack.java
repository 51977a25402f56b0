package mosaic.engine.mix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.music.IntervalIndex;
import mosaic.music.Span;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Channel;
import mosaic.recipe.Master;
import mosaic.recipe.Track;

/** A track with its blocks' songs. */
record PlayableTrack(
    Track track,
    List<PlayableBlock> blocks,
    IntervalIndex<PlayableBlock> timeline,
    TempoMap tempo,
    Voices voices) {
  /** Lays out the blocks as they are played, which for backings is not as the track has them. */
  static PlayableTrack of(
      Track track,
      List<Block> played,
      Master master,
      Voices voices,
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
    return new PlayableTrack(track, blocks, master.tempo(), voices);
  }

  PlayableTrack(Track track, List<PlayableBlock> blocks, TempoMap tempo, Voices voices) {
    this(
        track,
        blocks,
        new IntervalIndex<>(blocks, it -> it.extent().start(), it -> it.extent().end()),
        tempo,
        voices);
  }

  /** The seconds of the remix in which a block or its tail sounds, in order. */
  List<Span> soundingSpans() {
    return BlockExtent.soundingSpans(
        blocks.stream().map(PlayableBlock::extent).toList(), track.channel(), tempo);
  }

  /** A polished track starts early, so that its compressor and its room are as they would be. */
  StereoSource from(long frame) {
    long settling = track.channel().polish() ? Math.round(Channel.ROOM_SECONDS * Pcm.MIX_RATE) : 0;
    long first = frame - Math.min(frame, settling);
    var sound = new ChannelStrip(new TrackBus(timeline, tempo, first), track, tempo, voices, first);
    sound.skip(frame - first);
    return sound;
  }
}
