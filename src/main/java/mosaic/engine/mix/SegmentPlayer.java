package mosaic.engine.mix;

import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;
import mosaic.audio.StereoSource;
import mosaic.engine.stretch.PhaseVocoder;
import mosaic.engine.stretch.PitchShift;

/**
 * One segment while it sounds. It fades in just before its first beat and out just before its end,
 * so a cut does not click, keeps its own first hit and misses the hit that follows it.
 */
final class SegmentPlayer {
  static final int FADE_FRAMES = 352;

  /** At the very start of a remix there is no room to fade in beforehand. */
  static final int OPENING_FRAMES = 16;

  private final StereoSource sound;
  private final FadeEnvelope envelope;
  private final long start;
  private final long end;
  private long frame;

  /** Starts a segment, of which {@code firstFrame} is the first that will be asked for. */
  SegmentPlayer(
      Samples song, BeatWarp warp, PitchShift pitch, FadeEnvelope envelope, long firstFrame) {
    this.envelope = envelope;
    this.start = warp.startFrame();
    this.end = warp.endFrame();
    this.frame = Math.max(firstFrame, start - FADE_FRAMES);
    this.sound =
        pitch.factor() == 1 && warp.isStraight()
            ? StereoSource.of(song, Math.round(warp.songFrameAt((double) start)) + frame - start)
            : new PhaseVocoder(song, warp, pitch, frame);
  }

  /** Adds the sound to {@code bus}, which starts at {@code busFrame} and follows the last one. */
  void addTo(StereoBuffer bus, long busFrame, StereoBuffer scratch) {
    int offset = (int) (frame - busFrame);
    int count = (int) Math.min(bus.frames() - offset, end - frame);
    if (count <= 0) {
      return;
    }
    sound.read(scratch.left, scratch.right, count);
    boolean flat =
        frame >= Math.max(start, OPENING_FRAMES)
            && frame + count < end - FADE_FRAMES
            && envelope.isFlatBetween(frame, frame + count);
    for (int i = 0; i < count; i++) {
      float level = flat ? envelope.gain() : envelope.at(frame + i) * cut(frame + i);
      bus.left[offset + i] += level * scratch.left[i];
      bus.right[offset + i] += level * scratch.right[i];
    }
    frame += count;
  }

  private float cut(long at) {
    float in = Math.min((at + 1f) / OPENING_FRAMES, 1 + (at - start + 1f) / FADE_FRAMES);
    float out = (end - at - 1f) / FADE_FRAMES;
    return Math.min(1, Math.min(in, out));
  }
}
