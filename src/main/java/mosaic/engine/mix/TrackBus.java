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

/** The sum of a track's segments. Each has a player only while it sounds. */
final class TrackBus extends BufferedSource {
  static final int BLOCK_FRAMES = 2048;

  private final IntervalIndex<PlayableBlock> blocks;
  private final TempoMap tempo;
  private final StereoBuffer scratch = new StereoBuffer(BLOCK_FRAMES);
  private Map<PlayableBlock, Playing> playing = Map.of();
  private long frame;

  /** A block that is under way: its segments that sound, and those that are to come. */
  private final class Playing {
    private final PlayableBlock playable;
    private final Queue<BlockSegment> coming = new ArrayDeque<>();
    private final Map<BlockSegment, SegmentPlayer> players = new LinkedHashMap<>();
    private long pass;

    Playing(PlayableBlock playable, MasterBeat start) {
      this.playable = playable;
      this.pass = playable.passAt(start);
    }

    void addTo(StereoBuffer block, MasterBeat start, MasterBeat end) {
      players.keySet().removeIf(segment -> !start.isBefore(segment.end()));
      while (hasMore() && coming.element().at().isBefore(end)) {
        BlockSegment segment = coming.remove();
        if (start.isBefore(segment.end())) {
          players.put(segment, playable.play(segment, frame));
        }
      }
      players.values().forEach(player -> player.addTo(block, frame, scratch));
    }

    private boolean hasMore() {
      while (coming.isEmpty() && playable.hasPass(pass)) {
        coming.addAll(playable.segmentsOf(pass++));
      }
      return !coming.isEmpty();
    }
  }

  TrackBus(IntervalIndex<PlayableBlock> blocks, TempoMap tempo, long firstFrame) {
    super(BLOCK_FRAMES);
    this.blocks = blocks;
    this.tempo = tempo;
    this.frame = firstFrame;
  }

  @Override
  protected void fill(StereoBuffer block) {
    block.clear();
    MasterBeat start = Mix.beatAt(frame, tempo);
    MasterBeat end = Mix.beatAt(frame + BLOCK_FRAMES + SegmentPlayer.FADE_FRAMES, tempo);
    var next = new HashMap<PlayableBlock, Playing>();
    for (PlayableBlock playable : blocks.between(start, end)) {
      Playing each =
          requireNonNullElseGet(playing.get(playable), () -> new Playing(playable, start));
      each.addTo(block, start, end);
      next.put(playable, each);
    }
    playing = next;
    frame += BLOCK_FRAMES;
  }
}
