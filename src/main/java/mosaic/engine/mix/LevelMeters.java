package mosaic.engine.mix;

import java.util.Map;

/** Receives a mix's peak levels as it is rendered, a little ahead of the sound that is read. */
@FunctionalInterface
public interface LevelMeters {
  LevelMeters NONE = reading -> {};

  /** 46 ms, which is as fast as an eye follows a meter. */
  int STEP_FRAMES = 2048;

  /**
   * The peaks of one step, of which 1 is full scale.
   *
   * @param master before the limiter
   * @param tracks those that sound, by their ids
   */
  record Reading(long frame, float master, Map<String, Float> tracks) {}

  void show(Reading reading);
}
