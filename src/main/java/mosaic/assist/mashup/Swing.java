package mosaic.assist.mashup;

import mosaic.audio.Pcm;
import mosaic.music.BeatGrid;
import mosaic.music.SongBeat;

/** Measures how far a song's off-beats lean from straight towards triplets. */
final class Swing {
  private static final int MOST_BEATS = 400;

  /** A rise compares the sound in this share of a beat before and after a place. */
  private static final double RISE_BEATS = 1 / 12.0;

  private Swing() {}

  /** From 0, with hits only halfway through the beats, to 1, with hits only at two thirds. */
  static double of(BeatGrid grid, Pcm mono) {
    double straight = Double.MIN_NORMAL;
    double swung = 0;
    for (int beat = 0; beat < Math.min(MOST_BEATS, grid.beats().size() - 1); beat++) {
      straight += rise(grid, mono, beat + 1 / 2.0);
      swung += rise(grid, mono, beat + 2 / 3.0);
    }
    return swung / (straight + swung);
  }

  private static double rise(BeatGrid grid, Pcm mono, double beat) {
    double early = beat - RISE_BEATS / 4;
    return Math.max(0, level(grid, mono, early) - level(grid, mono, early - RISE_BEATS));
  }

  /** The mean slope, which stresses the treble of a hit. */
  private static double level(BeatGrid grid, Pcm mono, double beat) {
    long start = Math.round(grid.secondsAt(new SongBeat(beat)) * mono.sampleRate());
    long end = Math.round(grid.secondsAt(new SongBeat(beat + RISE_BEATS)) * mono.sampleRate());
    float[] samples = new float[(int) Math.max(2, Math.min(mono.sampleRate(), end - start))];
    mono.read(0, start, samples);
    double sum = 0;
    for (int i = 1; i < samples.length; i++) {
      sum += Math.abs(samples[i] - samples[i - 1]);
    }
    return sum / samples.length;
  }
}
