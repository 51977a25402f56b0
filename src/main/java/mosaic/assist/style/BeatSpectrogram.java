package mosaic.assist.style;

import java.util.Arrays;
import mosaic.audio.Pcm;
import mosaic.audio.spectrum.PowerSpectrum;
import mosaic.music.BeatGrid;

/** A beat-synchronous constant-Q spectrogram, with onset strength in four registers. */
final class BeatSpectrogram {
  static final int BANDS = 64;
  static final int REGISTERS = 4;
  static final int FRAMES_PER_BEAT = 8;

  /** Enough for both sixteenths and triplets, and for swing between the two. */
  static final int STEPS_PER_BEAT = 24;

  private static final int WINDOW = 1024;
  private static final int HOP = 256;
  private static final double LOWEST_HERTZ = 40;
  private static final int BANDS_PER_OCTAVE = 8;

  /** The bands at which the registers start: bass drum, bass and chords, snare, cymbals. */
  private static final int[] EDGES = {0, 14, 34, 54, BANDS};

  private static final double COMPRESSION = 3;

  /** A frame for each eighth of a beat, at a mean level of 1. */
  final float[][] spectrum;

  /** For each register, the rise in level at each step. */
  final float[][] attacks;

  /** {@code mono} is at {@link Analyzer#SAMPLE_RATE}. */
  BeatSpectrogram(Pcm mono, BeatGrid grid, int beats) {
    float[][] frames = constantQ(mono);
    double perSecond = (double) mono.sampleRate() / HOP;
    spectrum = new float[beats * FRAMES_PER_BEAT][BANDS];
    attacks = new float[REGISTERS][beats * STEPS_PER_BEAT];
    int[] counts = new int[spectrum.length];
    for (int frame = 0; frame < frames.length; frame++) {
      double beat = grid.beatAt(frame / perSecond).value();
      int slot = (int) Math.round(beat * FRAMES_PER_BEAT - 0.25);
      for (int band = 0; band < BANDS && slot >= 0 && slot < counts.length; band++) {
        spectrum[slot][band] += (frames[frame][band] - spectrum[slot][band]) / (counts[slot] + 1);
      }
      if (slot >= 0 && slot < counts.length) {
        counts[slot]++;
      }
      addAttacks(frames[Math.max(0, frame - 1)], frames[frame], (beat + 0.02) * STEPS_PER_BEAT);
    }
  }

  int beats() {
    return spectrum.length / FRAMES_PER_BEAT;
  }

  /** Spreads each onset over the nearby steps, to tolerate loose timing. */
  private void addAttacks(float[] before, float[] now, double step) {
    for (int register = 0; register < REGISTERS; register++) {
      double rise = 0;
      for (int band = EDGES[register]; band < EDGES[register + 1]; band++) {
        rise +=
            now[band] > before[band]
                ? Math.log((1 + COMPRESSION * now[band]) / (1 + COMPRESSION * before[band]))
                : 0;
      }
      for (int i = Math.max(0, (int) step - 1);
          i <= step + 2 && i < attacks[register].length;
          i++) {
        attacks[register][i] +=
            (float)
                (rise
                    * Math.max(0, 1 - Math.abs(i - step) / 2)
                    / (EDGES[register + 1] - EDGES[register]));
      }
    }
  }

  /** The window is short, to keep hits apart, so the lowest bands are wider than their spacing. */
  private static float[][] constantQ(Pcm mono) {
    var spectrum = new PowerSpectrum(mono, WINDOW);
    double[] edges = new double[BANDS + 1];
    Arrays.setAll(
        edges,
        band ->
            0.5
                + Math.min(
                    WINDOW / 2.0 - 1,
                    LOWEST_HERTZ
                        * Math.pow(2, (double) band / BANDS_PER_OCTAVE)
                        * WINDOW
                        / mono.sampleRate()));
    float[][] frames = new float[(int) (mono.frames() / HOP + 1)][BANDS];
    double total = Double.MIN_NORMAL;
    for (int frame = 0; frame < frames.length; frame++) {
      double[] powers = spectrum.bands((long) frame * HOP - WINDOW / 2, edges);
      for (int band = 0; band < BANDS; band++) {
        frames[frame][band] = (float) Math.sqrt(Math.max(0, powers[band]));
        total += frames[frame][band];
      }
    }
    float gain = (float) Math.min(1e9, frames.length * (double) BANDS / total);
    for (float[] frame : frames) {
      for (int band = 0; band < BANDS; band++) {
        frame[band] *= gain;
      }
    }
    return frames;
  }
}
