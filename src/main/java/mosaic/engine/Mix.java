package mosaic.engine;

import static mosaic.audio.Pcm.MIX_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mosaic.audio.StereoSource;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** The sound of a recipe. */
public final class Mix {
  private final TempoMap tempo;
  private final long frames;
  private final List<Placement> placements = new ArrayList<>();

  /**
   * Prepares a recipe for playing.
   *
   * @param songs what each block is played from; a block with none is silent
   */
  public Mix(Recipe recipe, Function<Block, Optional<Playable>> songs) {
    tempo = recipe.master().tempo();
    frames = frameAt(recipe.end());
    for (Track track : recipe.audibleTracks()) {
      for (Block block : track.blocks()) {
        songs
            .apply(block)
            .ifPresent(song -> placements.add(new Placement(block, track, recipe.master(), song)));
      }
    }
  }

  /** The exact length, to the end of the last block. */
  public long frames() {
    return frames;
  }

  public long frameAt(MasterBeat beat) {
    return Math.round(tempo.secondsAt(beat) * MIX_RATE);
  }

  /**
   * The sound from a frame on, and silence after the end. It is the same however it is cut into
   * reads, and never clips.
   */
  public StereoSource from(long frame) {
    return new Limiter(new Bus(placements, tempo, frame));
  }
}
