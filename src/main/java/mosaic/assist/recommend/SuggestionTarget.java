package mosaic.assist.recommend;

import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.recipe.Master;
import org.jspecify.annotations.Nullable;

/**
 * The key, meter and tempo that a suggestion must fit.
 *
 * @param octaves whether a song may be played in half or double time
 */
public record SuggestionTarget(@Nullable Key key, Meter meter, double bpm, boolean octaves) {
  public static SuggestionTarget of(Master master, MasterBeat at) {
    return new SuggestionTarget(master.key(), master.meter(), master.tempo().bpmAt(at), true);
  }

  public double rateFor(SongOutline song) {
    return octaves ? Master.rateFor(song.bpm(), bpm) : 1;
  }
}
