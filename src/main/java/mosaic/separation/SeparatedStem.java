package mosaic.separation;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import mosaic.audio.Samples;
import mosaic.io.SystemFailureException;
import mosaic.music.Stem;
import mosaic.separation.estimate.EstimatedPart;
import org.jspecify.annotations.Nullable;

/** One stem of a {@link SeparatedSong}, with the estimate in place of any chunk that it lacks. */
final class SeparatedStem implements Samples {
  /** The crossfade to the estimate, inside a separated chunk whose neighbour is missing. */
  private static final int FADE_FRAMES = 1024;

  private final SeparatedSong song;
  private final Stem stem;
  private final IntPredicate isAvailable;

  /** Each chunk is asked for once, so that overlapping reads agree while a job adds chunks. */
  private final Map<Integer, Boolean> available = new HashMap<>();

  private @Nullable Samples estimate;

  SeparatedStem(SeparatedSong song, Stem stem, IntPredicate isAvailable) {
    this.song = song;
    this.stem = stem;
    this.isAvailable = isAvailable;
  }

  @Override
  public long frames() {
    return song.whole().frames();
  }

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    Arrays.fill(target, offset, offset + count, 0);
    long end = Math.min(frames(), startFrame + count);
    for (long frame = Math.max(0, startFrame); frame < end; ) {
      int chunk = song.chunkAt(frame);
      float[] run = new float[(int) (Math.min(end, song.startOf(chunk + 1)) - frame)];
      if (readSeparated(channel, frame, run)) {
        fadeEdges(chunk, channel, frame, run);
      } else {
        estimate().read(channel, frame, run);
      }
      System.arraycopy(run, 0, target, offset + (int) (frame - startFrame), run.length);
      frame += run.length;
    }
  }

  /** The cache may drop a chunk at any time, so a failed read asks for it once more. */
  private boolean readSeparated(int channel, long frame, float[] run) {
    int chunk = song.chunkAt(frame);
    for (boolean retried = false; has(chunk); retried = true) {
      try {
        song.read(stem, channel, frame, run);
        return true;
      } catch (IOException e) {
        if (retried) {
          throw new SystemFailureException("a separated stem cannot be read from the cache", e);
        }
        available.remove(chunk);
      }
    }
    return false;
  }

  private void fadeEdges(int chunk, int channel, long frame, float[] run) {
    long fromStart = frame - song.startOf(chunk);
    long toEnd = song.startOf(chunk + 1) - frame;
    boolean fadesIn = fromStart < FADE_FRAMES && !has(chunk - 1);
    boolean fadesOut = toEnd - run.length < FADE_FRAMES && !has(chunk + 1);
    if (!fadesIn && !fadesOut) {
      return;
    }
    float[] estimated = new float[run.length];
    estimate().read(channel, frame, estimated);
    for (int i = 0; i < run.length; i++) {
      long inside =
          Math.min(fadesIn ? fromStart + i : FADE_FRAMES, fadesOut ? toEnd - i : FADE_FRAMES);
      run[i] = estimated[i] + (run[i] - estimated[i]) * Math.min(1, (float) inside / FADE_FRAMES);
    }
  }

  /** Beyond the song's ends nothing is missing. */
  private boolean has(int chunk) {
    return chunk < 0
        || song.framesIn(chunk) == 0
        || available.computeIfAbsent(chunk, isAvailable::test);
  }

  private Samples estimate() {
    if (estimate == null) {
      estimate = EstimatedPart.of(song.whole(), stem.nearestPart());
    }
    return estimate;
  }
}
