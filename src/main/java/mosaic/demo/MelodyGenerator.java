package mosaic.demo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mosaic.music.Chord;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.music.PitchClass;
import mosaic.music.SectionRole;

/**
 * Makes up a part's tune: a two-bar figure that comes back, lands on notes of the chord, passes
 * between them along the scale, and rests at the end of every fourth bar.
 */
final class MelodyGenerator {
  private static final List<String> RHYTHMS =
      List.of(
          "x---x-x-x---x---",
          "x-x-x---x--.x-x-",
          "..x-x-x-x-----x-",
          "x-----x-x---x-x-",
          "x--x--x-x---x---",
          "x---x---x-x-x---");
  private static final String CADENCE = "x---x-----......";
  private static final String WHITE_KEYS = "x.x.xx.x.x.x";
  private static final int FIGURE_BARS = 2;
  static final int PHRASE_BARS = 4;
  private static final int RANGE = 7;

  private final long seed;
  private final int steps;

  /** A stroke of the tune, with its MIDI number. */
  record Note(DemoPattern.Stroke stroke, int pitch) {}

  MelodyGenerator(long seed, Meter meter) {
    this.seed = seed;
    this.steps = meter.beatsPerBar() * DemoPattern.STEPS_PER_BEAT;
  }

  List<Note> in(DemoScore.Bar bar) {
    SectionRole role = bar.part().role();
    var random =
        new Random(seed + 7919L * role.name().hashCode() + 104_729L * (bar.inPart() % FIGURE_BARS));
    String figure = RHYTHMS.get(random.nextInt(RHYTHMS.size()));
    String rhythm = bar.inPart() % PHRASE_BARS == PHRASE_BARS - 1 ? CADENCE : figure;
    int centre = (role == SectionRole.CHORUS ? 76 : 71) + bar.part().lift();
    int pitch = centre + random.nextInt(5) - 2;
    var notes = new ArrayList<Note>();
    for (DemoPattern.Stroke stroke : DemoPattern.strokes(rhythm.substring(0, steps))) {
      boolean lands = stroke.beats() >= 1 || stroke.beat() % 2 == 0;
      int direction = random.nextInt(2 * RANGE) - RANGE >= pitch - centre ? 1 : -1;
      do {
        pitch += direction;
      } while (!(lands ? isInChord(pitch, bar.chord()) : isInScale(pitch, bar.key())));
      notes.add(new Note(stroke, pitch));
    }
    return notes;
  }

  private static boolean isInChord(int pitch, Chord chord) {
    int interval = new PitchClass(pitch).above(requireNonNull(chord.root()));
    return IntStream.of(chord.quality().intervals()).anyMatch(note -> note % 12 == interval);
  }

  private static boolean isInScale(int pitch, Key key) {
    return WHITE_KEYS.charAt(new PitchClass(pitch).above(key.relativeMajor())) == 'x';
  }
}
