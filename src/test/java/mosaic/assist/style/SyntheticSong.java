package mosaic.assist.style;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.backing.Backing;
import mosaic.backing.BackingPerformance;
import mosaic.backing.Instrument;
import mosaic.backing.Style;
import mosaic.backing.StyleParser;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.PitchClass;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;

/** A song in a style, with other chords, another tempo, other instruments, and a tune on top. */
record SyntheticSong(Pcm mono, SongMetadata metadata) {
  private static final int BARS = 12;
  private static final List<String> PROGRESSIONS =
      List.of(
          "C G A:min F", "A:min F C G", "D:min7 G:7 C:maj7 A:min", "C F F G", "E:min D:min F C");
  private static final List<String> BASSES =
      List.of("bass", "picked-bass", "sub-bass", "synth-bass", "upright-bass");
  private static final List<String> KEYS =
      List.of("piano", "electric-piano", "guitar", "organ", "reed", "saw", "brass", "fuzz");

  static SyntheticSong of(Style original, Random random) {
    Style style =
        StyleParser.read(
                original.text().stream()
                    .map(
                        line ->
                            line.startsWith("bass sound") ? another(line, BASSES, random) : line)
                    .map(
                        line -> line.startsWith("chord sound") ? another(line, KEYS, random) : line)
                    .toList())
            .get(0);
    double bpm = random.nextDouble(style.slowest(), style.fastest());
    int shift = random.nextInt(12);
    List<Chord> chords =
        Stream.of(PROGRESSIONS.get(random.nextInt(PROGRESSIONS.size())).split(" "))
            .map(it -> Chord.parse(it).transposed(shift))
            .toList();
    BackingPerformance backing = BackingPerformance.steady(Backing.of(style), bpm, BARS, chords);
    float[] sound = new float[(int) backing.frames()];
    backing.read(0, 0, sound);
    int bar = style.meter().beatsPerBar();
    for (double beat = 0, length; beat < BARS * bar; beat += length) {
      length = 0.5 * random.nextInt(1, 5);
      List<PitchClass> notes = chords.get((int) (beat / bar) % chords.size()).notes();
      float[] note =
          Instrument.FLUTE.play(
              67 + notes.get(random.nextInt(notes.size())).index(), 0.9 * length * 60 / bpm);
      int start = (int) (beat * 60 / bpm * Pcm.MIX_RATE);
      IntStream.range(0, Math.min(note.length, sound.length - start))
          .forEach(i -> sound[start + i] += 0.3f * note[i]);
    }
    List<Beat> beats =
        IntStream.range(0, BARS * bar).mapToObj(i -> new Beat(i * 60 / bpm, i % bar + 1)).toList();
    return new SyntheticSong(
        StyleTemplates.halved(Pcm.of(Pcm.MIX_RATE, sound, sound)),
        new SongMetadata(
            SongInfo.of(beats.size() * 60 / bpm, 0),
            List.of(new Zone(0, null, style.meter())),
            new BeatGrid(beats),
            List.of(),
            List.of()));
  }

  private static String another(String line, List<String> sounds, Random random) {
    List<String> others = sounds.stream().filter(it -> !line.endsWith(": " + it)).toList();
    return line.replaceFirst(":.*", ": " + others.get(random.nextInt(others.size())));
  }
}
