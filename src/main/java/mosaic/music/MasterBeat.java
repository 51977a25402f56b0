package mosaic.music;

/** A place on a remix's time line, in beats from its start. */
public record MasterBeat(double value) implements Comparable<MasterBeat> {
  public static final MasterBeat ZERO = new MasterBeat(0);

  private static final double STEPS_PER_BEAT = 1e9;

  public MasterBeat {
    value = tidy(value);
  }

  /** Rounds away floating-point error, so that a position is unchanged by saving and loading. */
  public static double tidy(double beats) {
    return Math.rint(beats * STEPS_PER_BEAT) / STEPS_PER_BEAT + 0.0;
  }

  public MasterBeat plus(double beats) {
    return new MasterBeat(value + beats);
  }

  public double beatsSince(MasterBeat earlier) {
    return tidy(value - earlier.value);
  }

  public boolean isBefore(MasterBeat other) {
    return value < other.value;
  }

  public MasterBeat orLater(MasterBeat other) {
    return isBefore(other) ? other : this;
  }

  public MasterBeat orEarlier(MasterBeat other) {
    return isBefore(other) ? this : other;
  }

  @Override
  public int compareTo(MasterBeat other) {
    return Double.compare(value, other.value);
  }
}
