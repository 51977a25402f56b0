package mosaic.engine.stretch;

import mosaic.audio.BufferedSource;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;
import mosaic.audio.spectrum.StereoSpectrum;
import mosaic.audio.spectrum.Stft;
import org.jspecify.annotations.Nullable;

/**
 * Changes a song's timing and pitch independently: a phase vocoder on the transposed song. It is
 * driven by position, not by a ratio, so beats land exactly and errors never add up.
 */
public final class PhaseVocoder extends BufferedSource {
  /** Windows that overlap the first frame, and must be played before it. */
  private static final int PRE_ROLL_HOPS = Stft.OUTPUT_FRAMES / Stft.HOP - 1;

  private final ReadAhead<FrameAnalyzer.Slot> windows;
  private final Stft stft = new Stft();
  private final PhaseLock phases = new PhaseLock();
  private final @Nullable FormantCorrector formants;
  private final float[] power = new float[StereoSpectrum.BINS];
  private final StereoSpectrum turned = new StereoSpectrum();
  private StereoSpectrum last = new StereoSpectrum();

  /** Starts stretching; the first read gives {@code firstFrame} of the remix. */
  public PhaseVocoder(Samples song, TimeMap warp, PitchShift pitch, long firstFrame) {
    super(Stft.HOP);
    long centre = firstFrame + Stft.OUTPUT_FRAMES / 2 - PRE_ROLL_HOPS * Stft.HOP;
    windows =
        new ReadAhead<>(
            FrameAnalyzer.Slot::new, new FrameAnalyzer(song, warp, pitch.factor(), centre)::next);
    formants = pitch.keepsFormants() ? new FormantCorrector(pitch.factor()) : null;
    var discarded = new StereoBuffer(Stft.HOP);
    for (int hop = 0; hop < PRE_ROLL_HOPS; hop++) {
      fill(discarded);
    }
  }

  @Override
  protected void fill(StereoBuffer hop) {
    FrameAnalyzer.Slot slot = windows.next();
    StereoSpectrum now = slot.now;
    now.power(power);
    phases.advance(last, slot.followsOn ? last : slot.leadIn, power, slot.keep);
    phases.apply(now, turned);
    if (formants != null) {
      turned.setScaled(turned, formants.gains(power));
    }
    stft.synthesise(turned, hop);
    slot.now = last;
    last = now;
  }
}
