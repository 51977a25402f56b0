package mosaic.engine.stretch;

import mosaic.audio.BlockSource;
import mosaic.audio.Samples;
import mosaic.audio.Stereo;
import mosaic.audio.spectrum.Spectrum;
import mosaic.audio.spectrum.Stft;
import mosaic.engine.mix.BeatWarp;
import org.jspecify.annotations.Nullable;

/**
 * Changes a song's timing and pitch independently: a phase vocoder on the transposed song. It is
 * driven by position, not by a ratio, so beats land exactly and errors never add up.
 */
public final class Stretcher extends BlockSource {
  /** Windows that overlap the first frame, and must be played before it. */
  private static final int PRE_ROLL_HOPS = Stft.OUTPUT_FRAMES / Stft.HOP - 1;

  private final ReadAhead<Windows.Slot> windows;
  private final Stft stft = new Stft();
  private final PhaseLock phases = new PhaseLock();
  private final @Nullable Formants formants;
  private final float[] power = new float[Spectrum.BINS];
  private final Spectrum turned = new Spectrum();
  private Spectrum last = new Spectrum();

  /** Starts stretching; the first read gives {@code firstFrame} of the remix. */
  public Stretcher(Samples song, BeatWarp warp, Pitch pitch, long firstFrame) {
    super(Stft.HOP);
    long centre = firstFrame + Stft.OUTPUT_FRAMES / 2 - PRE_ROLL_HOPS * Stft.HOP;
    windows =
        new ReadAhead<>(Windows.Slot::new, new Windows(song, warp, pitch.factor(), centre)::next);
    formants = pitch.keepsFormants() ? new Formants(pitch.factor()) : null;
    var discarded = new Stereo(Stft.HOP);
    for (int hop = 0; hop < PRE_ROLL_HOPS; hop++) {
      fill(discarded);
    }
  }

  @Override
  protected void fill(Stereo hop) {
    Windows.Slot slot = windows.next();
    Spectrum now = slot.now;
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
