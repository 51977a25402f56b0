package mosaic.music;

/** A place in a song, in beats from the first beat of its grid. */
public record SongBeat(double value) {
  public SongBeat {
    value = MasterBeat.tidy(value);
  }

  public SongBeat plus(double beats) {
    return new SongBeat(value + beats);
  }

  public double beatsSince(SongBeat earlier) {
    return MasterBeat.tidy(value - earlier.value);
  }
}
