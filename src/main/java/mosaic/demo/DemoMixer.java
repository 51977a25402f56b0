package mosaic.demo;

import static mosaic.audio.Pcm.MIX_RATE;

import mosaic.audio.Pcm;
import mosaic.audio.SongLevel;

/** Mixes the demo band's notes into stereo, with a little reverb on some. */
final class DemoMixer {
  private static final float PEAK = 0.85f;
  private static final float ROOM_LEVEL = 0.07f;
  private static final float ROOM_FEEDBACK = 0.76f;
  private static final float ROOM_DAMPING = 0.4f;

  /** Lengths in frames with no common factor, so that the echoes never pile up. */
  private static final int[] ECHOES = {1307, 1433, 1559, 1693, 1823, 1951, 2089, 2213};

  private final float[] left;
  private final float[] right;
  private final float[] room;

  DemoMixer(int frames) {
    left = new float[frames];
    right = new float[frames];
    room = new float[frames];
  }

  /** Adds a sound; {@code pan} runs from -1 on the left to 1 on the right. */
  void dry(float[] sound, double seconds, double level, double pan) {
    add(sound, left, seconds, level * Math.min(1, 1 - pan));
    add(sound, right, seconds, level * Math.min(1, 1 + pan));
  }

  void wet(float[] sound, double seconds, double level, double pan) {
    dry(sound, seconds, level, pan);
    add(sound, room, seconds, level * ROOM_LEVEL);
  }

  void addRoom() {
    for (int i = 0; i < ECHOES.length; i++) {
      echo(ECHOES[i], i % 2 == 0 ? left : right);
    }
  }

  float peak() {
    return Math.max(Float.MIN_NORMAL, Math.max(SongLevel.peakOf(left), SongLevel.peakOf(right)));
  }

  /** The sound, at the level which suits a recording with that peak. */
  Pcm finish(float peak) {
    for (int i = 0; i < left.length; i++) {
      left[i] *= PEAK / peak;
      right[i] *= PEAK / peak;
    }
    return Pcm.of(MIX_RATE, left, right);
  }

  /** A comb filter whose echoes grow duller. */
  private void echo(int delay, float[] target) {
    float[] line = new float[delay];
    float dulled = 0;
    for (int i = 0; i < room.length; i++) {
      float heard = line[i % delay];
      dulled = heard + ROOM_DAMPING * (dulled - heard);
      line[i % delay] = room[i] + ROOM_FEEDBACK * dulled;
      target[i] += heard;
    }
  }

  private static void add(float[] sound, float[] target, double seconds, double level) {
    int start = (int) Math.round(seconds * MIX_RATE);
    int count = Math.min(sound.length, target.length - start);
    for (int i = 0; i < count; i++) {
      target[start + i] += (float) level * sound[i];
    }
  }
}
