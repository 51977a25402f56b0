package mosaic.arrange;

import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.music.SongMetadata;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;

/** What limits a block: its neighbours on the track, and the two ends of its song. */
record Surroundings(Block block, Track track, SongRef song) {

  Bars songBars() {
    return metadata().grid().bars();
  }

  /** A longer form of the block, cut off where it would grow into the next one. */
  Block fitted(Block grown) {
    double limit = Math.max(block.end().value(), nextBlockStart());
    return grown.end().value() > limit ? grown.endingAt(new MasterBeat(limit)) : grown;
  }

  private double nextBlockStart() {
    return track.blocks().stream()
        .filter(other -> block.at().isBefore(other.at()))
        .mapToDouble(other -> other.at().value())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  double earliestStart() {
    double afterPrevious =
        track.blocks().stream()
            .filter(other -> other.at().isBefore(block.at()))
            .mapToDouble(other -> other.end().value())
            .max()
            .orElse(0);
    double firstBeat = Math.rint(metadata().grid().beatAt(0).value());
    return block.loop() == null ? Math.max(afterPrevious, onMaster(firstBeat)) : afterPrevious;
  }

  double latestEnd() {
    if (block.loop() != null || song.metadata() == null) {
      return nextBlockStart();
    }
    return Math.min(nextBlockStart(), onMaster(metadata().endBeat().value()));
  }

  private double onMaster(double songBeat) {
    return block.at().value() + (songBeat - songBars().beatAt(block.from()).value()) / block.rate();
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
