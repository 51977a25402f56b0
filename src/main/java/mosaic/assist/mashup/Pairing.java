package mosaic.assist.mashup;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import mosaic.assist.recommend.SongOutline;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.music.TempoMap;
import mosaic.recipe.Master;

/**
 * How a voice and a backing are brought into one tempo and one key. They share the stretch, and the
 * backing takes most of the shift, since a shifted voice is the first thing that is noticed.
 *
 * @param rate the backing's beats for each of the voice's
 */
record Pairing(SongOutline voice, SongOutline backing, double rate, double bpm, Key key) {
  static final double MOST_VOICE_STRETCH = 1.11;
  static final int MOST_VOICE_SHIFT = 2;

  /** Beyond this ratio of tempos, a pair is made only when somebody asks for it. */
  private static final double MOST_RATIO = 1.22;

  private static final double VOICE_STRETCH_SHARE = 0.45;

  /** Leaves room for a performance that drifts. */
  private static final double USUAL_VOICE_STRETCH = 1.09;

  /** The backing alone takes up to this many semitones. */
  private static final int EASY_BACKING_SHIFT = 3;

  /** Empty if their bars have different numbers of beats. */
  static Optional<Pairing> of(SongOutline voice, SongOutline backing) {
    if (voice.usualBarBeats() != backing.usualBarBeats()) {
      return Optional.empty();
    }
    double rate = Master.rateFor(backing.bpm(), voice.bpm());
    double speed = Math.pow(backing.bpm() / rate / voice.bpm(), VOICE_STRETCH_SHARE);
    double bpm =
        voice.bpm() * Math.max(1 / USUAL_VOICE_STRETCH, Math.min(USUAL_VOICE_STRETCH, speed));
    Key own =
        requireNonNullElse(
            voice.mainZone().key(), requireNonNullElse(backing.mainZone().key(), Key.C_MAJOR));
    int apart = backing.mainZone().shiftInto(own);
    int voiceShift =
        -Integer.signum(apart) * ((Math.max(0, Math.abs(apart) - EASY_BACKING_SHIFT) + 1) / 2);
    bpm = Math.max(TempoMap.SLOWEST, Math.min(TempoMap.FASTEST, Math.rint(bpm * 10) / 10));
    return Optional.of(new Pairing(voice, backing, rate, bpm, own.transposed(voiceShift)));
  }

  /** How far apart the tempos are, from 0 for equal to 1 for as far as a pair is offered. */
  double tempoDistance() {
    return Math.abs(Math.log(backing.bpm() / rate / voice.bpm())) / Math.log(MOST_RATIO);
  }

  int voiceShift() {
    return voice.mainZone().shiftInto(key);
  }

  int backingShift() {
    return backing.mainZone().shiftInto(key);
  }

  int beatsPerBar() {
    return voice.usualBarBeats();
  }

  double secondsOf(int bars) {
    return bars * beatsPerBar() * 60 / bpm;
  }

  Master master() {
    Meter meter = voice.mainZone().meter();
    return Master.UNSET
        .withBpm(bpm)
        .withKey(key)
        .withMeter(meter.beatsPerBar() == beatsPerBar() ? meter : new Meter(beatsPerBar(), 4));
  }
}
