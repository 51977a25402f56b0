package mosaic.engine.stretch;

import java.util.ArrayDeque;
import java.util.OptionalLong;
import java.util.Queue;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;

/** Finds a song's sharp attacks, in order: places where the treble jumps above all just before. */
final class TransientDetector {
  private static final int STEP_FRAMES = 64;
  private static final int PAGE_STEPS = 256;

  /** An attack's own energy is taken over 6 ms. */
  private static final int RISE_STEPS = 4;

  /** It is compared with the 30 ms before: longer than the gap between a buzzy bass's pulses. */
  private static final int PAST_STEPS = 20;

  /** Of two attacks within 65 ms only the stronger counts, which leaves room to stretch. */
  private static final int APART_STEPS = 45;

  private static final float LEAST_RISE = 1.8f;
  private static final float LEAST_ENERGY = 1e-5f;
  private static final int MARGIN_STEPS = APART_STEPS + PAST_STEPS + RISE_STEPS;
  private static final int STEPS = PAGE_STEPS + 2 * MARGIN_STEPS;

  private final Samples song;
  private final StereoBuffer samples = new StereoBuffer((STEPS + RISE_STEPS) * STEP_FRAMES + 1);
  private final float[] energy = new float[STEPS + RISE_STEPS];
  private final float[] strength = new float[STEPS];
  private final Queue<Long> found = new ArrayDeque<>();
  private long nextPage;

  /** Starts looking a little before {@code frame}. What is found does not depend on the start. */
  TransientDetector(Samples song, long frame) {
    this.song = song;
    this.nextPage = Math.max(0, frame) / (PAGE_STEPS * STEP_FRAMES);
  }

  /** The next attack's frame, if there is one before {@code limit} or not long after. */
  OptionalLong next(long limit) {
    while (found.isEmpty()
        && nextPage * PAGE_STEPS * STEP_FRAMES < Math.min(limit, song.frames())) {
      search(nextPage++ * PAGE_STEPS - MARGIN_STEPS);
    }
    return found.isEmpty() ? OptionalLong.empty() : OptionalLong.of(found.remove());
  }

  private void search(long firstStep) {
    measureEnergy(firstStep * STEP_FRAMES);
    for (int step = PAST_STEPS + RISE_STEPS; step < STEPS; step++) {
      float past = 0;
      for (int earlier = step - PAST_STEPS - RISE_STEPS; earlier <= step - RISE_STEPS; earlier++) {
        past = Math.max(past, energy[earlier]);
      }
      strength[step] = energy[step] - LEAST_RISE * past - LEAST_ENERGY;
    }
    for (int step = MARGIN_STEPS; step < MARGIN_STEPS + PAGE_STEPS; step++) {
      if (strength[step] > 0 && isStrongestNearby(step)) {
        found.add((firstStep + step) * STEP_FRAMES);
      }
    }
  }

  /** The energy of the first difference, which stresses the treble, from each step on. */
  private void measureEnergy(long firstFrame) {
    song.read(0, firstFrame - 1, samples.left);
    song.read(1, firstFrame - 1, samples.right);
    for (int step = 0; step < energy.length; step++) {
      float sum = 0;
      for (int i = step * STEP_FRAMES; i < (step + 1) * STEP_FRAMES; i++) {
        float left = samples.left[i + 1] - samples.left[i];
        float right = samples.right[i + 1] - samples.right[i];
        sum += left * left + right * right;
      }
      energy[step] = sum;
    }
    for (int step = 0; step < STEPS; step++) {
      for (int later = 1; later < RISE_STEPS; later++) {
        energy[step] += energy[step + later];
      }
    }
  }

  private boolean isStrongestNearby(int step) {
    for (int distance = 1; distance <= APART_STEPS; distance++) {
      if (strength[step - distance] >= strength[step]
          || strength[step + distance] > strength[step]) {
        return false;
      }
    }
    return true;
  }
}
