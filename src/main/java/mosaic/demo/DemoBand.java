package mosaic.demo;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mosaic.backing.Instrument;
import mosaic.music.PitchClass;
import mosaic.music.SectionRole;
import mosaic.music.Stem;

/** Plays a score: decides who plays what in each bar, and how loud. */
final class DemoBand {
  /** A note is released after this share of its written length. */
  static final double HELD_SHARE = 0.92;

  private static final int LOWEST_BASS_NOTE = 31;
  private static final int LOWEST_CHORD_NOTE = 55;
  private static final String FILL = "o.oxx.xx";

  private final DemoScore score;
  private final DemoPattern pattern;
  private final MelodyGenerator tune;
  private final DemoMixer mixer;
  private final Set<Stem> stems;
  private final Map<Played, float[]> played = new HashMap<>();

  private record Played(Instrument instrument, int note, double beats) {}

  /** Plays only the given stems. The melody stands for the vocals. */
  DemoBand(DemoScore score, Set<Stem> stems) {
    this.stems = stems;
    this.score = score;
    this.pattern = score.pattern();
    this.tune = score.tune();
    this.mixer = new DemoMixer(score.frames());
  }

  DemoMixer play() {
    for (DemoScore.Bar bar : score.bars()) {
      SectionRole role = bar.part().role();
      if (stems.contains(Stem.DRUMS)) {
        drums(bar, role);
      }
      if (stems.contains(Stem.BASS) && role != SectionRole.INTRO) {
        bass(bar);
      }
      if (stems.contains(Stem.OTHER)) {
        keys(bar, role);
      }
      if (stems.contains(Stem.VOCALS) && bar.part().hasTune()) {
        for (MelodyGenerator.Note note : tune.in(bar)) {
          play(
              score.sounds().tune(),
              note.pitch(),
              bar,
              note.stroke(),
              role == SectionRole.CHORUS ? 0.3 : 0.22,
              0);
        }
      }
    }
    mixer.addRoom();
    return mixer;
  }

  private void drums(DemoScore.Bar bar, SectionRole role) {
    double force = role == SectionRole.CHORUS ? 1 : 0.8;
    boolean sparse = role == SectionRole.INTRO || role == SectionRole.BRIDGE;
    String snare = sparse ? ".".repeat(pattern.snare().length()) : pattern.snare();
    if (bar.inPart() == bar.part().bars() - 1 && role != SectionRole.OUTRO) {
      snare = snare.substring(0, snare.length() - FILL.length()) + FILL;
    }
    hit(DemoDrum.KICK, pattern.kick(), bar, 0.75 * force, 0);
    hit(DemoDrum.SNARE, snare, bar, 0.55 * force, -0.1);
    hit(DemoDrum.HAT, pattern.hat(), bar, 0.4 * force, 0.35);
    if (bar.inPart() == 0 && role != SectionRole.INTRO) {
      hit(DemoDrum.CRASH, "x", bar, 0.5 * force, -0.4);
    }
  }

  private void hit(DemoDrum drum, String hits, DemoScore.Bar bar, double level, double pan) {
    for (DemoPattern.Stroke stroke : DemoPattern.strokes(hits)) {
      double force = stroke.sign() == 'o' ? 0.5 : 1;
      mixer.dry(drum.sound(), score.secondsAt(bar, stroke.beat()), level * force, pan);
    }
  }

  private void bass(DemoScore.Bar bar) {
    int root = requireNonNull(bar.chord().root()).noteFrom(LOWEST_BASS_NOTE);
    for (DemoPattern.Stroke stroke : DemoPattern.strokes(pattern.bass())) {
      int interval =
          switch (stroke.sign()) {
            case '5' -> bar.chord().quality().intervals()[2];
            case '8' -> 12;
            default -> 0;
          };
      float[] sound = sound(Instrument.BASS, root + interval, stroke.beats());
      mixer.dry(sound, score.secondsAt(bar, stroke.beat()), 0.3, 0);
    }
  }

  private void keys(DemoScore.Bar bar, SectionRole role) {
    PitchClass root = requireNonNull(bar.chord().root());
    int[] notes =
        IntStream.of(bar.chord().quality().intervals())
            .map(interval -> root.plus(interval).noteFrom(LOWEST_CHORD_NOTE))
            .sorted()
            .toArray();
    for (DemoPattern.Stroke stroke : DemoPattern.strokes(pattern.keys())) {
      if (stroke.sign() == 'x') {
        IntStream.of(notes)
            .forEach(n -> play(score.sounds().chords(), n, bar, stroke, 0.12, -0.35));
      } else {
        int index = stroke.sign() - '1';
        int note = notes[index % notes.length] + 12 * (index / notes.length);
        play(score.sounds().chords(), note, bar, stroke, 0.17, -0.35);
      }
    }
    var wholeBar = new DemoPattern.Stroke('x', 0, pattern.meter().beatsPerBar());
    double level = role == SectionRole.CHORUS || role == SectionRole.BRIDGE ? 0.1 : 0.04;
    IntStream.of(notes).forEach(note -> play(Instrument.STRINGS, note, bar, wholeBar, level, 0.45));
  }

  private void play(
      Instrument instrument,
      int note,
      DemoScore.Bar bar,
      DemoPattern.Stroke stroke,
      double level,
      double pan) {
    mixer.wet(
        sound(instrument, note, stroke.beats()), score.secondsAt(bar, stroke.beat()), level, pan);
  }

  private float[] sound(Instrument instrument, int note, double beats) {
    return played.computeIfAbsent(
        new Played(instrument, note, beats),
        key -> instrument.play(note, HELD_SHARE * beats * 60 / score.bpm()));
  }
}
