package mosaic.io;

/** Receives a long task's progress. It may throw to cancel the task. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, fraction) -> {};

  /**
   * Reports progress.
   *
   * @param stage the current step, for display
   * @param fraction how much of the whole is done, from 0 to 1
   */
  void report(String stage, double fraction);

  /** Maps a sub-task's progress onto a range of this task's. */
  default Progress between(double from, double to) {
    return (stage, fraction) -> report(stage, from + fraction * (to - from));
  }
}
