package mosaic.io;

/** Hears how far a long piece of work has come. It may throw to cancel the work. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, fraction) -> {};

  /**
   * Reports a step forward.
   *
   * @param stage what is being done, in a user's words
   * @param fraction how much of the whole is done, from 0 to 1
   */
  void report(String stage, double fraction);

  /** The progress of a step that takes the whole from one fraction to another. */
  default Progress between(double from, double to) {
    return (stage, fraction) -> report(stage, from + fraction * (to - from));
  }
}
