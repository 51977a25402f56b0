package mosaic.engine.stretch;

import mosaic.audio.BufferedSource;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;
import mosaic.audio.spectrum.StereoSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * Changes a song's timing and pitch independently: a phase vocoder on the transposed song. It is
 * driven by position, not by a ratio, so beats land exactly and errors never add up.
 */
public final class PhaseVocoder extends BufferedSource {
  /** Windows that overlap the first frame, and must be played before it. */
  private static final int PRE_ROLL_HOPS = OverlapAdd.OUTPUT_FRAMES / OverlapAdd.HOP - 1;

  private final ReadAhead<FrameAnalyzer.Slot> windows;
  private final OverlapAdd output = new OverlapAdd();
  private final PhaseLock phases = new PhaseLock();
  private final @Nullable FormantCorrector formants;
  private final float[] power = new float[StereoSpectrum.BINS];
  private final StereoSpectrum rotated = new StereoSpectrum();
  private StereoSpectrum last = new StereoSpectrum();

  /** Starts stretching; the first read gives {@code firstFrame} of the remix. */
  public PhaseVocoder(Samples song, TimeMap warp, PitchShift pitch, long firstFrame) {
    super(OverlapAdd.HOP);
    long centre = firstFrame + OverlapAdd.OUTPUT_FRAMES / 2 - PRE_ROLL_HOPS * OverlapAdd.HOP;
    windows =
        new ReadAhead<>(
            FrameAnalyzer.Slot::new, new FrameAnalyzer(song, warp, pitch.factor(), centre)::next);
    formants = pitch.keepsFormants() ? new FormantCorrector(pitch.factor()) : null;
    var discarded = new StereoBuffer(OverlapAdd.HOP);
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
    phases.apply(now, rotated);
    if (formants != null) {
      rotated.setScaled(rotated, formants.gains(power));
    }
    output.add(rotated, hop);
    slot.now = last;
    last = now;
  }
}
