package mosaic.demo;

import static mosaic.music.Role.BRIDGE;
import static mosaic.music.Role.BUILD;
import static mosaic.music.Role.CHORUS;
import static mosaic.music.Role.INTRO;
import static mosaic.music.Role.OUTRO;
import static mosaic.music.Role.VERSE;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.audio.WavFile;
import mosaic.backing.Timbre;
import mosaic.demo.Score.Part;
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

  public static List<Score> all() {
    return List.of(
        song(
            "Lantern Street",
            118,
            "G major",
            Groove.POP,
            Timbre.PIANO,
            Timbre.REED,
            form(VI_IV_I_V, I_V_VI_IV, MAJOR_END, 0)),
        song(
            "Copper Sky",
            110,
            "C major",
            Groove.ROCK,
            Timbre.GUITAR,
            Timbre.ORGAN,
            form(I_V_VI_IV, IV_V_III_VI, MAJOR_END, 0)),
        song(
            "Kite Season",
            126,
            "A major",
            Groove.DISCO,
            Timbre.ELECTRIC_PIANO,
            Timbre.BELL,
            form(I_VI_IV_V, I_V_VI_IV, MAJOR_END, 2)),
        song(
            "Last Tram",
            102,
            "D minor",
            Groove.BREAKBEAT,
            Timbre.ELECTRIC_PIANO,
            Timbre.FLUTE,
            form("A:min A:min D:min E:min", VI_IV_I_V, MINOR_END, 0)),
        song(
            "Low Tide",
            62,
            "Eb major",
            Groove.BALLAD,
            Timbre.PIANO,
            Timbre.FLUTE,
            shortForm(I_VI_IV_V, I_V_VI_IV)),
        song(
            "Attic Waltz",
            132,
            "D major",
            Groove.WALTZ,
            Timbre.GUITAR,
            Timbre.REED,
            form("C F C G", I_VI_IV_V, MAJOR_END, 0)));
  }

  /** A song's file name without its extension, such as "low-tide". */
  public static String stemOf(Score song) {
    return song.title().toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  /** Writes each song as a WAV file with its metadata beside it, and returns the WAV files. */
  public static List<Path> writeTo(Path folder) {
    return all().parallelStream().map(song -> write(song, folder)).toList();
  }

  private static Path write(Score song, Path folder) {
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

  private static Score song(
      String title,
      double bpm,
      String key,
      Groove groove,
      Timbre chords,
      Timbre tune,
      List<Part> parts) {
    return new Score(title, bpm, Key.parse(key), groove, new Score.Sounds(chords, tune), parts);
  }

  private static List<Part> form(String verse, String chorus, String ending, int lastLift) {
    return List.of(
        Part.of(INTRO, 4, verse),
        Part.of(VERSE, 8, verse),
        Part.of(BUILD, 4, II_IV_V),
        Part.of(CHORUS, 8, chorus),
        Part.of(VERSE, 8, verse),
        Part.of(CHORUS, 8, chorus),
        Part.of(BRIDGE, 4, "F:maj7 E:min7 D:min7 G"),
        Part.of(CHORUS, 8, chorus).lifted(lastLift),
        Part.of(OUTRO, 4, ending).lifted(lastLift));
  }

  private static List<Part> shortForm(String verse, String chorus) {
    return List.of(
        Part.of(INTRO, 4, verse),
        Part.of(VERSE, 8, verse),
        Part.of(CHORUS, 8, chorus),
        Part.of(VERSE, 4, verse),
        Part.of(CHORUS, 8, chorus),
        Part.of(OUTRO, 2, "F C"));
  }
}
