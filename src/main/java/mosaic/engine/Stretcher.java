package mosaic.engine;

import java.util.function.IntPredicate;
import mosaic.audio.Pcm;
import org.jspecify.annotations.Nullable;

/**
 * Changes a song's timing and pitch independently: a phase vocoder on the transposed song. It is
 * driven by position, not by a ratio, so beats land exactly and errors never add up.
 */
final class Stretcher extends BlockSource {

  /** Windows that overlap the first frame, and must be played before it. */
  private static final int PRE_ROLL_HOPS = Stft.OUTPUT_FRAMES / Stft.HOP - 1;

  private final Stft stft;
  private final ReadHead head;
  private final PhaseLock phases = new PhaseLock();
  private final HeldNotes heldNotes = new HeldNotes();
  private final Spectrum scratch = new Spectrum();
  private Spectrum last = new Spectrum();
  private Spectrum now = new Spectrum();
  private long lastSource = Long.MIN_VALUE;
  private ReadHead.@Nullable Attack lastAttack;
  private long centre;

  /**
   * Starts stretching.
   *
   * @param pitch the factor by which frequencies rise
   * @param firstFrame the frame of the remix that the first read gives
   */
  Stretcher(Pcm song, BeatWarp warp, double pitch, long firstFrame) {
    super(Stft.HOP);
    stft = new Stft(new Transposed(song, pitch));
    head = new ReadHead(song, warp, pitch, firstFrame);
    centre = firstFrame + Stft.OUTPUT_FRAMES / 2 - PRE_ROLL_HOPS * Stft.HOP;
    var discarded = new Stereo(Stft.HOP);
    for (int hop = 0; hop < PRE_ROLL_HOPS; hop++) {
      fill(discarded);
    }
  }

  @Override
  void fill(Stereo hop) {
    long source = head.moveTo((double) centre);
    IntPredicate keep = peaksToKeep();
    Spectrum leadIn = last;
    if (source - Stft.HOP != lastSource) {
      leadIn = scratch;
      stft.analyse(source - Stft.HOP, leadIn);
    }
    stft.analyse(source, now);
    phases.advance(last, leadIn, now, keep);
    phases.apply(now, scratch);
    stft.synthesise(scratch, hop);

    Spectrum spare = last;
    last = now;
    now = spare;
    lastSource = source;
    centre += Stft.HOP;
  }

  /** Until an attack has passed, all but the held notes keep the song's own phase and shape. */
  private IntPredicate peaksToKeep() {
    ReadHead.Attack attack = head.holding();
    if (attack == null || centre > attack.target() + Stft.HOP) {
      return bin -> true;
    }
    if (!attack.equals(lastAttack)) {
      heldNotes.measure(stft, (long) attack.source(), scratch);
      lastAttack = attack;
    }
    return heldNotes;
  }
}
