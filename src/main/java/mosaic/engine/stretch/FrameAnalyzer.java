package mosaic.engine.stretch;

import java.util.function.IntPredicate;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;
import mosaic.audio.spectrum.StereoSpectrum;
import mosaic.audio.spectrum.Stft;
import org.jspecify.annotations.Nullable;

/** Takes from a song, hop by hop, all that the phase vocoder needs to make its next window. */
final class FrameAnalyzer {

  /** How long an attack takes to pass. */
  private static final int ATTACK_FRAMES = 512;

  private final SincResampler song;
  private final ReadHead head;
  private final StereoBuffer samples = new StereoBuffer(StereoSpectrum.SIZE);
  private final Stft stft = new Stft(OverlapAdd.ANALYSIS_WINDOW);
  private final StereoSpectrum scratch = new StereoSpectrum();
  private long lastSource = Long.MIN_VALUE;
  private ReadHead.@Nullable Attack lastAttack;
  private IntPredicate heldNotes = bin -> true;
  private long centre;

  /** One window of the song. */
  static final class Slot {
    StereoSpectrum now = new StereoSpectrum();

    /** The window one hop before {@link #now} in the song, unless the last slot's was that one. */
    final StereoSpectrum leadIn = new StereoSpectrum();

    boolean followsOn;

    /** Whether a peak keeps its rotation; one that does not gets the song's own phase back. */
    IntPredicate keep = bin -> true;
  }

  /** Starts with the window whose centre is that frame of the remix. */
  FrameAnalyzer(Samples song, TimeMap warp, double pitch, long centre) {
    this.song = new SincResampler(song, pitch);
    this.head = new ReadHead(song, warp, pitch, centre);
    this.centre = centre;
  }

  void next(Slot slot) {
    long source = head.moveTo((double) centre);
    slot.keep = peaksToKeep();
    slot.followsOn = source - OverlapAdd.HOP == lastSource;
    if (!slot.followsOn) {
      analyse(source - OverlapAdd.HOP, slot.leadIn);
    }
    analyse(source, slot.now);
    lastSource = source;
    centre += OverlapAdd.HOP;
  }

  /** Until an attack has passed, all but the held notes keep the song's own phase and shape. */
  private IntPredicate peaksToKeep() {
    ReadHead.Attack attack = head.holding();
    if (attack == null || centre > attack.target() + ATTACK_FRAMES) {
      return bin -> true;
    }
    if (!attack.equals(lastAttack)) {
      heldNotes = new SustainedPartials(this::powerAt, (long) attack.source());
      lastAttack = attack;
    }
    return heldNotes;
  }

  private float[] powerAt(long source) {
    float[] power = new float[StereoSpectrum.BINS];
    analyse(source, scratch);
    scratch.power(power);
    return power;
  }

  private void analyse(long source, StereoSpectrum target) {
    song.read(source - StereoSpectrum.SIZE / 2, samples);
    stft.analyse(samples, 0, target);
  }
}
