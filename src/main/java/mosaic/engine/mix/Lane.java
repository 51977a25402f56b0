package mosaic.engine.mix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.music.Span;
import mosaic.music.TempoMap;
import mosaic.music.Timeline;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Track;

/** A track with its blocks' songs. */
record Lane(Track track, List<Placement> placements, Timeline<Placement> timeline, TempoMap tempo) {
  /** Lays out the blocks as they are played, which for backings is not as the track has them. */
  static Lane of(
      Track track, List<Block> played, Master master, Function<Block, Optional<Playable>> songs) {
    List<Extent> extents = Extent.of(played);
    var placements = new ArrayList<Placement>();
    for (int i = 0; i < extents.size(); i++) {
      Block block = played.get(i);
      Extent extent = extents.get(i);
      songs
          .apply(block)
          .ifPresent(song -> placements.add(new Placement(block, extent, master, song)));
    }
    return new Lane(
        track,
        placements,
        new Timeline<>(placements, it -> it.extent().start(), it -> it.extent().end()),
        master.tempo());
  }

  /** The seconds of the remix in which a block or its tail sounds, in order. */
  List<Span> soundingSpans() {
    double lead = (double) Voice.FADE_FRAMES / Pcm.MIX_RATE;
    return Span.joined(
        placements.stream()
            .map(Placement::extent)
            .map(
                extent ->
                    new Span(
                        tempo.secondsAt(extent.start()) - lead,
                        tempo.secondsAt(track.channel().tailAfter(extent.end(), tempo))))
            .toList(),
        0);
  }

  StereoSource from(long frame) {
    return new ChannelStrip(new Bus(timeline, tempo, frame), track, tempo, frame);
  }
}
