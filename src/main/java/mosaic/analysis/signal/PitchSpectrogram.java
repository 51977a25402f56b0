package mosaic.analysis.signal;

import be.tarsos.dsp.util.PitchConverter;
import mosaic.audio.Pcm;
import mosaic.audio.spectrum.PowerSpectrum;

/** A log-frequency spectrogram with a long window, on the song's tuning, for chords and keys. */
public final class PitchSpectrogram {
  public static final int FRAMES_PER_SECOND = 10;
  public static final int PITCH_CLASSES = 12;

  /** Seven octaves, from C1 (33 Hz) to B7 (3951 Hz). */
  public static final int SEMITONES = 7 * PITCH_CLASSES;

  /** Each semitone has a flat, a true and a sharp band; only a held note favours the true one. */
  public static final int BANDS_PER_SEMITONE = 3;

  private static final int LOWEST_MIDI_NOTE = 24;
  private static final int WINDOW_SAMPLES = 8192;
  private static final float GAIN = 4;

  /** Bands measured beyond either end, so that tuning can move them by half a semitone. */
  private static final int MARGIN = 2;

  private final float[][] bands;
  private final int tuningCents;

  private PitchSpectrogram(float[][] bands, int tuningCents) {
    this.bands = bands;
    this.tuningCents = tuningCents;
  }

  public static PitchSpectrogram of(Pcm mono) {
    var spectrum = new PowerSpectrum(mono, WINDOW_SAMPLES);
    long hop = mono.sampleRate() / FRAMES_PER_SECOND;
    int frames = Math.toIntExact(mono.frames() / hop + 1);
    float[][] measured = new float[SEMITONES * BANDS_PER_SEMITONE + 2 * MARGIN][frames];
    var filters =
        new Filterbank(measured.length, PitchSpectrogram::centreHertz, spectrum.hertzPerBin());
    var tuning = new TuningHistogram(spectrum.hertzPerBin());
    for (int frame = 0; frame < frames; frame++) {
      float[] power = spectrum.binsAround(frame * hop);
      filters.gather(power, measured, frame);
      tuning.add(power);
    }
    int cents = tuning.cents();
    float[][] bands = retuned(measured, cents);
    LogCompression.apply(bands, GAIN);
    return new PitchSpectrogram(bands, cents);
  }

  /** Log magnitudes by band, from the lowest, and frame, not to be changed. */
  public float[][] bands() {
    return bands;
  }

  /** How far the song is above A440. */
  public int tuningCents() {
    return tuningCents;
  }

  public int frames() {
    return bands[0].length;
  }

  /** How far a note, in semitones from C1, stands out from the noise beside it in each frame. */
  public float[] note(int semitone) {
    int band = semitone * BANDS_PER_SEMITONE + 1;
    float[] below = bands[Math.max(0, band - 2)];
    float[] above = bands[Math.min(bands.length - 1, band + 2)];
    float[] note = bands[band].clone();
    for (int frame = 0; frame < note.length; frame++) {
      note[frame] = Math.max(0, note[frame] - (below[frame] + above[frame]) / 2);
    }
    return note;
  }

  /** The notes in a range of semitones, summed by pitch class. */
  public float[][] chroma(int fromSemitone, int toSemitone) {
    float[][] chroma = new float[PITCH_CLASSES][frames()];
    for (int semitone = fromSemitone; semitone < toSemitone; semitone++) {
      Series.add(chroma[semitone % PITCH_CLASSES], note(semitone));
    }
    return chroma;
  }

  private static double centreHertz(int measuredBand) {
    double semitones = (measuredBand - MARGIN - 1.0) / BANDS_PER_SEMITONE;
    return PitchConverter.midiCentToHertz(LOWEST_MIDI_NOTE + semitones);
  }

  /** Moves the bands onto the song's tuning, reusing the measured rows. */
  private static float[][] retuned(float[][] measured, int cents) {
    double shift = MARGIN + cents * BANDS_PER_SEMITONE / 100.0;
    int whole = (int) shift;
    float fraction = (float) (shift - whole);
    float[][] bands = new float[measured.length - 2 * MARGIN][];
    for (int band = 0; band < bands.length; band++) {
      float[] lower = measured[band + whole];
      float[] upper = measured[band + whole + 1];
      for (int frame = 0; frame < lower.length; frame++) {
        lower[frame] += fraction * (upper[frame] - lower[frame]);
      }
      bands[band] = lower;
    }
    return bands;
  }
}
