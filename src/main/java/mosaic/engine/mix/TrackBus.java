package mosaic.engine.mix;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import mosaic.audio.BufferedSource;
import mosaic.audio.StereoBuffer;
import mosaic.music.IntervalIndex;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;

/** The sum of a track's passages. Each has a voice only while it sounds. */
final class TrackBus extends BufferedSource {
  static final int BLOCK_FRAMES = 2048;

  private final IntervalIndex<PlayableBlock> placements;
  private final TempoMap tempo;
  private final StereoBuffer scratch = new StereoBuffer(BLOCK_FRAMES);
  private Map<PlayableBlock, Playing> playing = Map.of();
  private long frame;

  /** A block that is under way: its passages that sound, and those that are to come. */
  private final class Playing {
    private final PlayableBlock placement;
    private final Queue<BlockSegment> coming = new ArrayDeque<>();
    private final Map<BlockSegment, SegmentPlayer> voices = new LinkedHashMap<>();
    private long pass;

    Playing(PlayableBlock placement, MasterBeat start) {
      this.placement = placement;
      this.pass = placement.passAt(start);
    }

    void addTo(StereoBuffer block, MasterBeat start, MasterBeat end) {
      voices.keySet().removeIf(segment -> !start.isBefore(segment.end()));
      while (hasMore() && coming.element().at().isBefore(end)) {
        BlockSegment segment = coming.remove();
        if (start.isBefore(segment.end())) {
          voices.put(segment, placement.voice(segment, frame));
        }
      }
      voices.values().forEach(player -> player.addTo(block, frame, scratch));
    }

    private boolean hasMore() {
      while (coming.isEmpty() && placement.hasPass(pass)) {
        coming.addAll(placement.passagesOf(pass++));
      }
      return !coming.isEmpty();
    }
  }

  TrackBus(IntervalIndex<PlayableBlock> placements, TempoMap tempo, long firstFrame) {
    super(BLOCK_FRAMES);
    this.placements = placements;
    this.tempo = tempo;
    this.frame = firstFrame;
  }

  @Override
  protected void fill(StereoBuffer block) {
    block.clear();
    MasterBeat start = Mix.beatAt(frame, tempo);
    MasterBeat end = Mix.beatAt(frame + BLOCK_FRAMES + SegmentPlayer.FADE_FRAMES, tempo);
    var next = new HashMap<PlayableBlock, Playing>();
    for (PlayableBlock placement : placements.between(start, end)) {
      Playing each =
          requireNonNullElseGet(playing.get(placement), () -> new Playing(placement, start));
      each.addTo(block, start, end);
      next.put(placement, each);
    }
    playing = next;
    frame += BLOCK_FRAMES;
  }
}
