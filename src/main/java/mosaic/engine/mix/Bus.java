package mosaic.engine.mix;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import mosaic.audio.BlockSource;
import mosaic.audio.Stereo;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.music.Timeline;

/** The sum of a track's passages. Each has a voice only while it sounds. */
final class Bus extends BlockSource {
  static final int BLOCK_FRAMES = 2048;

  private final Timeline<Placement> placements;
  private final TempoMap tempo;
  private final Stereo scratch = new Stereo(BLOCK_FRAMES);
  private Map<Placement, Playing> playing = Map.of();
  private long frame;

  /** A block that is under way: its passages that sound, and those that are to come. */
  private final class Playing {
    private final Placement placement;
    private final Queue<Passage> coming = new ArrayDeque<>();
    private final Map<Passage, Voice> voices = new LinkedHashMap<>();
    private long pass;

    Playing(Placement placement, MasterBeat start) {
      this.placement = placement;
      this.pass = placement.passAt(start);
    }

    void addTo(Stereo block, MasterBeat start, MasterBeat end) {
      voices.keySet().removeIf(passage -> !start.isBefore(passage.end()));
      while (hasMore() && coming.element().at().isBefore(end)) {
        Passage passage = coming.remove();
        if (start.isBefore(passage.end())) {
          voices.put(passage, placement.voice(passage, frame));
        }
      }
      voices.values().forEach(voice -> voice.addTo(block, frame, scratch));
    }

    private boolean hasMore() {
      while (coming.isEmpty() && placement.hasPass(pass)) {
        coming.addAll(placement.passagesOf(pass++));
      }
      return !coming.isEmpty();
    }
  }

  Bus(Timeline<Placement> placements, TempoMap tempo, long firstFrame) {
    super(BLOCK_FRAMES);
    this.placements = placements;
    this.tempo = tempo;
    this.frame = firstFrame;
  }

  @Override
  protected void fill(Stereo block) {
    block.clear();
    MasterBeat start = Mix.beatAt(frame, tempo);
    MasterBeat end = Mix.beatAt(frame + BLOCK_FRAMES + Voice.FADE_FRAMES, tempo);
    var next = new HashMap<Placement, Playing>();
    for (Placement placement : placements.between(start, end)) {
      Playing each =
          requireNonNullElseGet(playing.get(placement), () -> new Playing(placement, start));
      each.addTo(block, start, end);
      next.put(placement, each);
    }
    playing = next;
    frame += BLOCK_FRAMES;
  }
}
