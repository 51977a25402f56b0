package mosaic.engine.effects;

import mosaic.audio.Biquad;

/** What an engineer first does to a voice: a high-pass, gentle compression and a little room. */
public final class VoicePolish implements Effect {
  /** Under nearly all sung notes, and above the kick and bass that leak into a stem. */
  private static final double LOW_CUT_HERTZ = 90;

  /** A levelled song's voice is near -21 dB RMS, where these three leave it as loud as it was. */
  private static final double THRESHOLD_DB = -27;

  private static final double RATIO = 2;
  private static final double MAKE_UP_DB = 3;

  /** About 16 dB under the voice. */
  private static final double ROOM_AMOUNT = 0.15;

  private final Biquad lowCut = Biquad.highPass(LOW_CUT_HERTZ);
  private final Compressor compressor = new Compressor(THRESHOLD_DB, RATIO, MAKE_UP_DB);
  private final Reverb room;

  /** Takes the time in which the room falls by 60 dB. */
  public VoicePolish(double roomSeconds) {
    room = new Reverb(ROOM_AMOUNT, roomSeconds);
  }

  @Override
  public void apply(float[] left, float[] right, long frame) {
    lowCut.filter(left, right);
    compressor.apply(left, right, frame);
    room.apply(left, right, frame);
  }
}
