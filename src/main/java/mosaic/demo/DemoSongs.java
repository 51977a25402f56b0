package mosaic.demo;

import static mosaic.music.SectionRole.BRIDGE;
import static mosaic.music.SectionRole.BUILD;
import static mosaic.music.SectionRole.CHORUS;
import static mosaic.music.SectionRole.INTRO;
import static mosaic.music.SectionRole.OUTRO;
import static mosaic.music.SectionRole.VERSE;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.audio.WavFile;
import mosaic.backing.Instrument;
import mosaic.demo.DemoScore.DemoSection;
import mosaic.io.AtomicFile;
import mosaic.io.Progress;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.music.MetadataJson;

/** The demo songs. They differ in key and tempo, and share progressions, so they mix well. */
public final class DemoSongs {
  private static final String I_V_VI_IV = "C G A:min F";
  private static final String VI_IV_I_V = "A:min F C G";
  private static final String I_VI_IV_V = "C A:min F G";
  private static final String II_IV_V = "D:min F G G:7";
  private static final String IV_V_III_VI = "F G E:min A:min";

  private static final String MAJOR_END = "F F C C";
  private static final String MINOR_END = "F G A:min A:min";

  private DemoSongs() {}

  public static List<DemoScore> all() {
    return List.of(
        song(
            "Lantern Street",
            118,
            "G major",
            DemoPattern.POP,
            Instrument.PIANO,
            Instrument.REED,
            form(VI_IV_I_V, I_V_VI_IV, MAJOR_END, 0)),
        song(
            "Copper Sky",
            110,
            "C major",
            DemoPattern.ROCK,
            Instrument.GUITAR,
            Instrument.ORGAN,
            form(I_V_VI_IV, IV_V_III_VI, MAJOR_END, 0)),
        song(
            "Kite Season",
            126,
            "A major",
            DemoPattern.DISCO,
            Instrument.ELECTRIC_PIANO,
            Instrument.BELL,
            form(I_VI_IV_V, I_V_VI_IV, MAJOR_END, 2)),
        song(
            "Last Tram",
            102,
            "D minor",
            DemoPattern.BREAKBEAT,
            Instrument.ELECTRIC_PIANO,
            Instrument.FLUTE,
            form("A:min A:min D:min E:min", VI_IV_I_V, MINOR_END, 0)),
        song(
            "Low Tide",
            62,
            "Eb major",
            DemoPattern.BALLAD,
            Instrument.PIANO,
            Instrument.FLUTE,
            shortForm(I_VI_IV_V, I_V_VI_IV)),
        song(
            "Attic Waltz",
            132,
            "D major",
            DemoPattern.WALTZ,
            Instrument.GUITAR,
            Instrument.REED,
            form("C F C G", I_VI_IV_V, MAJOR_END, 0)));
  }

  /** A song's file name without its extension, such as "low-tide". */
  public static String stemOf(DemoScore song) {
    return song.title().toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  /** Writes each song as a WAV file with its metadata beside it, and returns the WAV files. */
  public static List<Path> writeTo(Path folder) {
    return all().parallelStream().map(song -> write(song, folder)).toList();
  }

  private static Path write(DemoScore song, Path folder) {
    Path file = folder.resolve(stemOf(song) + ".wav");
    Pcm sound = song.render();
    AtomicFile.write(
        file,
        draft -> WavFile.write(draft, StereoSource.of(sound, 0), sound.frames(), Progress.NONE));
    AtomicFile.write(
        folder.resolve(stemOf(song) + ".mosaic.json"),
        Json.readable(MetadataJson.write(song.metadata())));
    return file;
  }

  private static DemoScore song(
      String title,
      double bpm,
      String key,
      DemoPattern pattern,
      Instrument chords,
      Instrument tune,
      List<DemoSection> parts) {
    return new DemoScore(
        title, bpm, Key.parse(key), pattern, new DemoScore.Sounds(chords, tune), parts);
  }

  private static List<DemoSection> form(String verse, String chorus, String ending, int lastLift) {
    return List.of(
        DemoSection.of(INTRO, 4, verse),
        DemoSection.of(VERSE, 8, verse),
        DemoSection.of(BUILD, 4, II_IV_V),
        DemoSection.of(CHORUS, 8, chorus),
        DemoSection.of(VERSE, 8, verse),
        DemoSection.of(CHORUS, 8, chorus),
        DemoSection.of(BRIDGE, 4, "F:maj7 E:min7 D:min7 G"),
        DemoSection.of(CHORUS, 8, chorus).lifted(lastLift),
        DemoSection.of(OUTRO, 4, ending).lifted(lastLift));
  }

  private static List<DemoSection> shortForm(String verse, String chorus) {
    return List.of(
        DemoSection.of(INTRO, 4, verse),
        DemoSection.of(VERSE, 8, verse),
        DemoSection.of(CHORUS, 8, chorus),
        DemoSection.of(VERSE, 4, verse),
        DemoSection.of(CHORUS, 8, chorus),
        DemoSection.of(OUTRO, 2, "F C"));
  }
}
