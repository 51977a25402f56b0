package mosaic.recipe;

/**
 * The song tempos, in BPM, that play in normal time under one master tempo. A slower song is placed
 * in half time and a faster one in double time. The editor's drag preview is sent these limits.
 */
public record NormalTime(double slowest, double fastest) {
  /** Half an octave of tempo. Beyond it, halving or doubling needs less time-stretching. */
  private static final double WIDEST_RATIO = Math.sqrt(2);

  public static NormalTime under(double masterBpm) {
    return new NormalTime(masterBpm / WIDEST_RATIO, masterBpm * WIDEST_RATIO);
  }

  /** Song beats per master beat. */
  double rateFor(double songBpm) {
    return songBpm < slowest ? 0.5 : songBpm > fastest ? 2 : 1;
  }
}
