package mosaic.recipe;

import mosaic.io.json.JsonField;

/** A setting of a track's sound: its name in a recipe, its range, and its default. */
public enum ChannelParameter {
  /** From the left at -1 to the right at 1. */
  PAN("pan", -1, 1, 0),
  /** The three bands are in decibels, and the quietest setting kills the band. */
  LOW("low", Track.QUIETEST_DB, Track.LOUDEST_DB, 0),
  MID("mid", Track.QUIETEST_DB, Track.LOUDEST_DB, 0),
  HIGH("high", Track.QUIETEST_DB, Track.LOUDEST_DB, 0),
  /** Below 0 a low-pass filter closes, and above it a high-pass one. */
  FILTER("filter", -1, 1, 0),
  /** The first repeat's level, as a share of the sound's own. */
  ECHO("echo", 0, 1, 0),
  ECHO_BEATS("echoBeats", 0.125, 4, 0.75),
  /** Each later repeat's level, as a share of the one before. */
  ECHO_FEEDBACK("echoFeedback", 0, 0.9, 0.4),
  REVERB("reverb", 0, 1, 0),
  /** How long the reverb takes to fall by 60 dB. */
  REVERB_SECONDS("reverbSeconds", 0.3, 12, 2),
  /** By how many decibels the track is turned down while a voice on another track sings. */
  DUCK("duck", 0, 24, 0);

  private final String field;
  private final double min;
  private final double max;
  private final double usual;

  ChannelParameter(String field, double min, double max, double usual) {
    this.field = field;
    this.min = min;
    this.max = max;
    this.usual = usual;
  }

  /** A value for this parameter, which must be in its range. */
  public double read(JsonField value) {
    return value.number(min, max);
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  double usual() {
    return usual;
  }

  @Override
  public String toString() {
    return field;
  }
}
