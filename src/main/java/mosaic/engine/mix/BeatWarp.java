package mosaic.engine.mix;

import static mosaic.audio.Pcm.MIX_RATE;

import mosaic.engine.stretch.TimeMap;
import mosaic.music.BeatGrid;
import mosaic.music.TempoMap;

/**
 * Lays a song's beats on the master's: which frame of the song belongs at which of the remix.
 *
 * @param rate song beats per master beat; if negative, frames refer to the {@link
 *     mosaic.audio.ReversedSamples}
 */
record BeatWarp(TempoMap tempo, BlockSegment segment, double rate, BeatGrid grid, long songFrames)
    implements TimeMap {
  /** Shorter than any beat, so that no bend in either grid is stepped over. */
  private static final int PROBE_FRAMES = 2048;

  /** Beat times that were written to a tenth of a millisecond are still an even grid. */
  private static final double STRAIGHT_FRAMES = 4.5;

  long startFrame() {
    return Mix.frameAt(segment.at(), tempo);
  }

  long endFrame() {
    return Mix.frameAt(segment.end(), tempo);
  }

  @Override
  public double songFrameAt(double mixFrame) {
    double beats = tempo.beatAt(mixFrame / MIX_RATE).beatsSince(segment.at());
    return asPlayed(grid.secondsAt(segment.from().plus(beats * rate)) * MIX_RATE);
  }

  @Override
  public double mixFrameAt(double songFrame) {
    double beats = grid.beatAt(asPlayed(songFrame) / MIX_RATE).beatsSince(segment.from()) / rate;
    return tempo.secondsAt(segment.at().plus(beats)) * MIX_RATE;
  }

  /** Whether the song already runs at the master's tempo, from end to end of the segment. */
  boolean isStraight() {
    long start = startFrame();
    long end = endFrame();
    double lead = songFrameAt((double) start) - start;
    for (long probe = start; probe < end + PROBE_FRAMES; probe += PROBE_FRAMES) {
      double frame = (double) Math.min(probe, end);
      if (Math.abs(songFrameAt(frame) - frame - lead) > STRAIGHT_FRAMES) {
        return false;
      }
    }
    return true;
  }

  /** Turns a frame of the song into one of what is played, or back. */
  private double asPlayed(double frame) {
    return rate > 0 ? frame : songFrames - frame;
  }
}
