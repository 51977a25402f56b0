package mosaic.demo;

import static mosaic.audio.Pcm.MIX_RATE;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.backing.Instrument;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.Phrase;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.Singing;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** A song for the band: its form, its chords and how it is played. Its metadata follows from it. */
public record DemoScore(
    String title,
    double bpm,
    Key key,
    DemoPattern pattern,
    Sounds sounds,
    List<DemoSection> parts) {
  private static final String ARTIST = "Mosaic Demo Band";
  private static final double LEAD_IN_SECONDS = 0.25;
  private static final double RING_OUT_SECONDS = 1.5;

  /** The instruments that play the chords and the tune. */
  public record Sounds(Instrument chords, Instrument tune) {}

  /**
   * A section. Parts with one role have one tune.
   *
   * @param progression a chord a bar, repeated to fill the part; written as if the song were in C
   *     major or A minor
   * @param lift semitones above the song's key, for a key change
   */
  public record DemoSection(SectionRole role, int bars, List<Chord> progression, int lift) {
    public static DemoSection of(SectionRole role, int bars, String progression) {
      return new DemoSection(
          role, bars, Stream.of(progression.split(" ")).map(Chord::parse).toList(), 0);
    }

    boolean hasTune() {
      return role != SectionRole.INTRO && role != SectionRole.OUTRO && role != SectionRole.BREAK;
    }

    public DemoSection lifted(int semitones) {
      return new DemoSection(role, bars, progression, semitones);
    }
  }

  /**
   * One bar as it sounds.
   *
   * @param number from the start of the song, counting from 0, as {@code inPart} does in its part
   */
  record Bar(int number, DemoSection part, int inPart, Key key, Chord chord) {}

  public SongMetadata metadata() {
    int beatsPerBar = pattern.meter().beatsPerBar();
    var zones = new ArrayList<>(List.of(new Zone(0, key, pattern.meter())));
    var beats = new ArrayList<Beat>();
    var chords = new ArrayList<>(List.of(new ChordChange(0, Chord.NONE)));
    var sections = new ArrayList<Section>();
    for (Bar bar : bars()) {
      double time = secondsAt(bar, 0);
      for (int beat = 0; beat < beatsPerBar; beat++) {
        beats.add(new Beat(secondsAt(bar, beat), beat + 1));
      }
      if (!bar.key().equals(zones.get(zones.size() - 1).key())) {
        zones.add(new Zone(time, bar.key(), pattern.meter()));
      }
      if (!bar.chord().equals(chords.get(chords.size() - 1).chord())) {
        chords.add(new ChordChange(time, bar.chord()));
      }
      if (bar.inPart() == 0) {
        sections.add(new Section(time, bar.part().role().toString(), bar.part().role()));
      }
    }
    chords.add(new ChordChange(seconds() - RING_OUT_SECONDS, Chord.NONE));
    SongInfo song = SongInfo.of((double) frames() / MIX_RATE, 0).named(title, ARTIST);
    return new SongMetadata(song, zones, new BeatGrid(beats), chords, sections)
        .withSinging(singing());
  }

  /** The tune stands for the voice. A phrase lasts up to the rest that ends its group of bars. */
  private Singing singing() {
    var phrases = new ArrayList<Phrase>();
    for (Bar bar : bars().stream().filter(it -> it.part().hasTune()).toList()) {
      List<MelodyGenerator.Note> notes = tune().in(bar);
      DemoPattern.Stroke last = notes.get(notes.size() - 1).stroke();
      double start =
          bar.inPart() % MelodyGenerator.PHRASE_BARS == 0
              ? secondsAt(bar, notes.get(0).stroke().beat())
              : phrases.remove(phrases.size() - 1).time();
      double end = secondsAt(bar, last.beat() + DemoBand.HELD_SHARE * last.beats());
      phrases.add(new Phrase(Timed.tidy(start), Timed.tidy(end)));
    }
    return new Singing(phrases, Singing.Origin.PERSON);
  }

  /** Plays the song, in stereo at {@link Pcm#MIX_RATE}. */
  public Pcm render() {
    DemoMixer mixer = new DemoBand(this, EnumSet.allOf(Stem.class)).play();
    return mixer.finish(mixer.peak());
  }

  /** Plays one stem of the song, as loud as it is in the whole. */
  public Pcm render(Stem stem) {
    Set<Stem> heard =
        stem == Stem.INSTRUMENTAL
            ? EnumSet.complementOf(EnumSet.of(Stem.VOCALS))
            : EnumSet.of(stem);
    return new DemoBand(this, heard)
        .play()
        .finish(new DemoBand(this, EnumSet.allOf(Stem.class)).play().peak());
  }

  MelodyGenerator tune() {
    return new MelodyGenerator(title.hashCode(), pattern.meter());
  }

  List<Bar> bars() {
    var bars = new ArrayList<Bar>();
    for (DemoSection part : parts) {
      Key sounding = key.transposed(part.lift());
      for (int i = 0; i < part.bars(); i++) {
        Chord written = part.progression().get(i % part.progression().size());
        Chord chord = written.transposed(sounding.relativeMajor().index());
        bars.add(new Bar(bars.size(), part, i, sounding, chord));
      }
    }
    return bars;
  }

  double secondsAt(Bar bar, double beat) {
    return LEAD_IN_SECONDS + (bar.number() * pattern.meter().beatsPerBar() + beat) * 60 / bpm;
  }

  int frames() {
    return (int) (seconds() * MIX_RATE);
  }

  private double seconds() {
    int beats = parts.stream().mapToInt(DemoSection::bars).sum() * pattern.meter().beatsPerBar();
    return LEAD_IN_SECONDS + beats * 60 / bpm + RING_OUT_SECONDS;
  }
}
