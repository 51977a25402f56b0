package mosaic.engine;

import static java.util.Objects.requireNonNullElseGet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;

/** The sum of a track's passages. Each has a voice only while it sounds. */
final class Bus extends BlockSource {
  private static final int BLOCK_FRAMES = 2048;

  private final List<Placement> placements;
  private final TempoMap tempo;
  private final Stereo scratch = new Stereo(BLOCK_FRAMES);
  private Map<Sounding, Voice> voices = Map.of();
  private long frame;

  private record Sounding(Placement placement, Passage passage) {}

  Bus(List<Placement> placements, TempoMap tempo, long firstFrame) {
    super(BLOCK_FRAMES);
    this.placements = placements;
    this.tempo = tempo;
    this.frame = firstFrame;
  }

  @Override
  void fill(Stereo block) {
    block.clear();
    MasterBeat start = Mix.beatAt(frame, tempo);
    MasterBeat end = Mix.beatAt(frame + BLOCK_FRAMES + Voice.FADE_FRAMES, tempo);
    var next = new HashMap<Sounding, Voice>();
    for (Placement placement : placements) {
      for (Passage passage : placement.passagesBetween(start, end)) {
        var key = new Sounding(placement, passage);
        Voice voice = requireNonNullElseGet(voices.get(key), () -> placement.voice(passage, frame));
        voice.addTo(block, frame, scratch);
        next.put(key, voice);
      }
    }
    voices = next;
    frame += BLOCK_FRAMES;
  }
}
