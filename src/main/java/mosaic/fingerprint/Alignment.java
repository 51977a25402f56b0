package mosaic.fingerprint;

import static mosaic.music.MetadataJson.MAX_CENTS;

import mosaic.music.SongMetadata;

/**
 * The linear map from a recording's time line to that of a copy.
 *
 * @param offset where the recording starts in the copy, in seconds
 * @param stretch copy seconds for each recording second; over 1 if the copy runs slow
 */
public record Alignment(double offset, double stretch) {
  public static final Alignment SAME = new Alignment(0, 1);

  public double inCopy(double recordingSeconds) {
    return offset + stretch * recordingSeconds;
  }

  public Alignment inverse() {
    return new Alignment(-offset / stretch + 0.0, 1 / stretch);
  }

  /** The recording's metadata on the time line of a copy that lasts {@code seconds}. */
  public SongMetadata apply(SongMetadata metadata, double seconds) {
    if (equals(SAME) && metadata.song().duration() > 0) {
      return metadata;
    }
    // Like a tape, a copy that runs slow is also flat.
    double cents = metadata.song().tuning() - 1200 * Math.log(stretch) / Math.log(2);
    double tuning = Math.max(-MAX_CENTS, Math.min(MAX_CENTS, Math.rint(cents * 100) / 100 + 0.0));
    SongMetadata moved = metadata.retimed(this::inCopy, seconds);
    return moved.withSong(moved.song().tuned(tuning));
  }
}
