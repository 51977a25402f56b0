package mosaic.web.ui.editor;

import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** Range checks for the numbers in the browser's requests. */
final class RequestLimits {
  /** No more than a recipe has bars, so that a place can be saved in any meter. */
  private static final int MAX_BEATS = 99_999;

  private RequestLimits() {}

  static double within(double min, double max, double value) {
    if (value < min || value > max) {
      throw new BadInputException(
          "%s is not from %s to %s"
              .formatted(Json.number(value), Json.number(min), Json.number(max)));
    }
    return value;
  }

  static MasterBeat place(double beat) {
    return new MasterBeat(within(0, MAX_BEATS, beat));
  }

  static int bar(int number) {
    return (int) within(1, MAX_BEATS, number);
  }

  static double distance(double beats) {
    return within(-MAX_BEATS, MAX_BEATS, beats);
  }

  static int trackOffset(int tracks) {
    return (int) within(-Recipe.MAX_TRACKS, Recipe.MAX_TRACKS, tracks);
  }

  static int trackIndex(int track) {
    return (int) within(0, Recipe.MAX_TRACKS, track);
  }

  static double decibels(double level) {
    return within(Track.QUIETEST_DB, Track.LOUDEST_DB, level);
  }

  static double tempo(double bpm) {
    return within(TempoMap.SLOWEST, TempoMap.FASTEST, bpm);
  }
}
