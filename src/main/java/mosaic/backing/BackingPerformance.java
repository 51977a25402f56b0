package mosaic.backing;

import static java.util.Objects.requireNonNull;
import static mosaic.audio.Pcm.MIX_RATE;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mosaic.audio.Samples;
import mosaic.music.Chord;

/**
 * A backing as it is played along some music, in stereo. Any stretch is synthesised when it is
 * read.
 */
public final class BackingPerformance implements Samples {
  private static final Pattern STROKE = Pattern.compile("[^.-]-*");
  private static final double LONGEST_RING_SECONDS = 2;
  private static final int LOWEST_BASS = 28;
  private static final int LOWEST_POWER_CHORD = 40;
  private static final int LOWEST_CHORD = 55;
  private static final double SOFT = 0.45;

  /** How often a held note is checked against the current chord, in beats. */
  private static final double CHORD_CHECK_BEATS = 0.5;

  private static final Cache<Note, float[]> NOTES =
      Caffeine.newBuilder()
          .maximumWeight(8 << 20)
          .weigher((Note note, float[] sound) -> sound.length)
          .build();

  private final Backing backing;
  private final Music music;
  private final long frames;
  private final Cache<Integer, List<Hit>> bars =
      Caffeine.newBuilder().maximumSize(16).softValues().executor(Runnable::run).build();

  /** What is accompanied. Beats are the style's, from the start of its first bar. */
  public interface Music {
    double secondsAt(double beat);

    double beatAt(double seconds);

    /** One with no root is a rest for the bass and the chords. */
    Chord chordAt(double beat);
  }

  private record Note(Instrument timbre, int pitch, int centiseconds) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Hit(long frame, float[] sound, double level, double pan) {}

  public BackingPerformance(Backing backing, Music music, long frames) {
    this.backing = backing;
    this.music = music;
    this.frames = frames;
  }

  /** Some bars at a steady tempo, with a chord for each bar in turn. */
  public static BackingPerformance steady(
      Backing backing, double bpm, int bars, List<Chord> chords) {
    int bar = backing.style().meter().beatsPerBar();
    var music =
        new Music() {
          @Override
          public double secondsAt(double beat) {
            return beat * 60 / bpm;
          }

          @Override
          public double beatAt(double seconds) {
            return seconds * bpm / 60;
          }

          @Override
          public Chord chordAt(double beat) {
            return chords.get(Math.floorMod((int) Math.floor(beat / bar), chords.size()));
          }
        };
    return new BackingPerformance(
        backing, music, Math.round(music.secondsAt(bars * bar) * MIX_RATE));
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    Arrays.fill(target, offset, offset + count, 0);
    long from = Math.max(0, startFrame);
    long to = Math.min(frames, startFrame + count);
    int first =
        Math.min(
            barAt((double) from / MIX_RATE - LONGEST_RING_SECONDS),
            barAt((double) from / MIX_RATE) - 1);
    for (int bar = first; from < to && bar <= barAt((double) to / MIX_RATE); bar++) {
      for (Hit hit : bars.get(bar, this::hitsIn)) {
        float gain =
            (float) (hit.level() * Math.min(1, channel == 0 ? 1 - hit.pan() : 1 + hit.pan()));
        float[] sound = hit.sound();
        int shift = (int) (offset + hit.frame() - startFrame);
        int end = (int) Math.min(sound.length, to - hit.frame());
        for (int i = (int) Math.max(0, from - hit.frame()); i < end; i++) {
          target[i + shift] += gain * sound[i];
        }
      }
    }
  }

  private int barAt(double seconds) {
    return (int) Math.floor(music.beatAt(seconds) / backing.style().meter().beatsPerBar());
  }

  private List<Hit> hitsIn(int bar) {
    Style style = backing.style();
    int beats = style.meter().beatsPerBar();
    var hits = new ArrayList<Hit>();
    for (Style.Line line :
        style.lines().stream().filter(it -> backing.players().contains(it.player())).toList()) {
      String pattern = line.bars().get(Math.floorMod(bar, line.bars().size()));
      double step = (double) beats / pattern.length();
      for (MatchResult stroke : STROKE.matcher(pattern).results().toList()) {
        char sign = pattern.charAt(stroke.start());
        double start = bar * beats + style.swung(stroke.start() * step);
        DrumKit drum = line.drum();
        if (drum != null) {
          hits.add(
              new Hit(
                  frameAt(start),
                  drum.sound(),
                  drum.level() * (sign == 'o' ? SOFT : 1),
                  drum.pan()));
        } else {
          hold(line.player(), sign, start, bar * beats + style.swung(stroke.end() * step), hits);
        }
      }
    }
    return hits;
  }

  /** A note that is held into another chord is played again, on that. */
  private void hold(BackingPart player, char sign, double from, double to, List<Hit> hits) {
    for (double start = from, end; start < to; start = end) {
      Chord chord = music.chordAt(start + CHORD_CHECK_BEATS / 4);
      end = CHORD_CHECK_BEATS * Math.floor(start / CHORD_CHECK_BEATS + 1.25);
      while (end < to && music.chordAt(end + CHORD_CHECK_BEATS / 4).equals(chord)) {
        end += CHORD_CHECK_BEATS;
      }
      end = Math.min(end, to);
      int length = (int) Math.max(3, 100 * (music.secondsAt(end) - music.secondsAt(start)) - 4);
      Style.Header sounds = backing.style().header();
      if (chord.root() != null && player == BackingPart.BASS) {
        int pitch = bassNote(sign, chord, music.chordAt(end + CHORD_CHECK_BEATS / 4));
        hits.add(new Hit(frameAt(start), soundOf(new Note(sounds.bass(), pitch, length)), 0.36, 0));
      } else if (chord.root() != null) {
        int[] pitches = chordNotes(sign, chord);
        double level = (sign == 'o' ? SOFT : 1) * 0.17 / Math.sqrt(pitches.length);
        for (int i = 0; i < pitches.length; i++) {
          hits.add(
              new Hit(
                  frameAt(start),
                  soundOf(new Note(sounds.chords(), pitches[i], length)),
                  level,
                  i % 2 == 0 ? -0.4 : 0.4));
        }
      }
    }
  }

  private static int bassNote(char sign, Chord chord, Chord next) {
    int root = requireNonNull(chord.root()).noteFrom(LOWEST_BASS);
    int[] notes = chord.quality().intervals();
    int fifth = IntStream.of(notes).filter(it -> it >= 6 && it <= 8).findFirst().orElse(7);
    int seventh = IntStream.of(notes).filter(it -> it == 11).findFirst().orElse(10);
    return switch (sign) {
      case '1' -> chord.bass().orElseThrow().noteFrom(LOWEST_BASS);
      case '2' -> root + 2;
      case '3' -> root + notes[Math.min(1, notes.length - 1)];
      case '4' -> root + 5;
      case '5' -> root + fifth;
      case '6' -> root + (chord.quality().isMinor() ? seventh : 9);
      case '7' -> root + seventh;
      case '8' -> root + 12;
      default -> next.bass().orElse(chord.root()).noteFrom(LOWEST_BASS + 1) - 1;
    };
  }

  private static int[] chordNotes(char sign, Chord chord) {
    if (sign == 'p') {
      int root = requireNonNull(chord.root()).noteFrom(LOWEST_POWER_CHORD);
      return new int[] {
        root,
        root + (IntStream.of(chord.quality().intervals()).anyMatch(it -> it == 6) ? 6 : 7),
        root + 12
      };
    }
    int[] notes =
        chord.notes().stream().mapToInt(note -> note.noteFrom(LOWEST_CHORD)).sorted().toArray();
    int index = sign - '1';
    return Character.isDigit(sign)
        ? new int[] {notes[index % notes.length] + 12 * (index / notes.length)}
        : notes;
  }

  private long frameAt(double beat) {
    return Math.round(music.secondsAt(beat) * MIX_RATE);
  }

  private static float[] soundOf(Note note) {
    return NOTES.get(note, key -> key.timbre().play(key.pitch(), key.centiseconds() / 100.0));
  }
}
