package mosaic.demo;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mosaic.backing.Timbre;
import mosaic.music.PitchClass;
import mosaic.music.Role;
import mosaic.music.Stem;

/** Plays a score: decides who plays what in each bar, and how loud. */
final class Band {
  private static final int LOWEST_BASS_NOTE = 31;
  private static final int LOWEST_CHORD_NOTE = 55;
  private static final String FILL = "o.oxx.xx";

  private final Score score;
  private final Groove groove;
  private final Tune tune;
  private final Tape tape;
  private final Set<Stem> heard;
  private final Map<Played, float[]> played = new HashMap<>();

  private record Played(Timbre timbre, int note, double beats) {}

  /** A band of which only some play. The tune stands for the vocals. */
  Band(Score score, Set<Stem> heard) {
    this.heard = heard;
    this.score = score;
    this.groove = score.groove();
    this.tune = new Tune(score.title().hashCode(), groove.meter());
    this.tape = new Tape(score.frames());
  }

  Tape play() {
    for (Score.Bar bar : score.bars()) {
      Role role = bar.part().role();
      if (heard.contains(Stem.DRUMS)) {
        drums(bar, role);
      }
      if (heard.contains(Stem.BASS) && role != Role.INTRO) {
        bass(bar);
      }
      if (heard.contains(Stem.OTHER)) {
        keys(bar, role);
      }
      if (heard.contains(Stem.VOCALS)
          && role != Role.INTRO
          && role != Role.OUTRO
          && role != Role.BREAK) {
        for (Tune.Note note : tune.in(bar)) {
          play(
              score.sounds().tune(),
              note.pitch(),
              bar,
              note.stroke(),
              role == Role.CHORUS ? 0.3 : 0.22,
              0);
        }
      }
    }
    tape.addRoom();
    return tape;
  }

  private void drums(Score.Bar bar, Role role) {
    double force = role == Role.CHORUS ? 1 : 0.8;
    boolean sparse = role == Role.INTRO || role == Role.BRIDGE;
    String snare = sparse ? ".".repeat(groove.snare().length()) : groove.snare();
    if (bar.inPart() == bar.part().bars() - 1 && role != Role.OUTRO) {
      snare = snare.substring(0, snare.length() - FILL.length()) + FILL;
    }
    hit(Drum.KICK, groove.kick(), bar, 0.75 * force, 0);
    hit(Drum.SNARE, snare, bar, 0.55 * force, -0.1);
    hit(Drum.HAT, groove.hat(), bar, 0.4 * force, 0.35);
    if (bar.inPart() == 0 && role != Role.INTRO) {
      hit(Drum.CRASH, "x", bar, 0.5 * force, -0.4);
    }
  }

  private void hit(Drum drum, String pattern, Score.Bar bar, double level, double pan) {
    for (Groove.Stroke stroke : Groove.strokes(pattern)) {
      double force = stroke.sign() == 'o' ? 0.5 : 1;
      tape.dry(drum.sound(), score.secondsAt(bar, stroke.beat()), level * force, pan);
    }
  }

  private void bass(Score.Bar bar) {
    int root = requireNonNull(bar.chord().root()).noteFrom(LOWEST_BASS_NOTE);
    for (Groove.Stroke stroke : Groove.strokes(groove.bass())) {
      int interval =
          switch (stroke.sign()) {
            case '5' -> bar.chord().quality().intervals()[2];
            case '8' -> 12;
            default -> 0;
          };
      float[] sound = sound(Timbre.BASS, root + interval, stroke.beats());
      tape.dry(sound, score.secondsAt(bar, stroke.beat()), 0.3, 0);
    }
  }

  private void keys(Score.Bar bar, Role role) {
    PitchClass root = requireNonNull(bar.chord().root());
    int[] notes =
        IntStream.of(bar.chord().quality().intervals())
            .map(interval -> root.plus(interval).noteFrom(LOWEST_CHORD_NOTE))
            .sorted()
            .toArray();
    for (Groove.Stroke stroke : Groove.strokes(groove.keys())) {
      if (stroke.sign() == 'x') {
        IntStream.of(notes)
            .forEach(n -> play(score.sounds().chords(), n, bar, stroke, 0.12, -0.35));
      } else {
        int index = stroke.sign() - '1';
        int note = notes[index % notes.length] + 12 * (index / notes.length);
        play(score.sounds().chords(), note, bar, stroke, 0.17, -0.35);
      }
    }
    var wholeBar = new Groove.Stroke('x', 0, groove.meter().beatsPerBar());
    double level = role == Role.CHORUS || role == Role.BRIDGE ? 0.1 : 0.04;
    IntStream.of(notes).forEach(note -> play(Timbre.STRINGS, note, bar, wholeBar, level, 0.45));
  }

  private void play(
      Timbre timbre, int note, Score.Bar bar, Groove.Stroke stroke, double level, double pan) {
    tape.wet(sound(timbre, note, stroke.beats()), score.secondsAt(bar, stroke.beat()), level, pan);
  }

  private float[] sound(Timbre timbre, int note, double beats) {
    return played.computeIfAbsent(
        new Played(timbre, note, beats), key -> timbre.play(note, 0.92 * beats * 60 / score.bpm()));
  }
}
