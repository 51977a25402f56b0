package mosaic.folder;

import static mosaic.testing.StemSong.BACKING;
import static mosaic.testing.StemSong.BAND;
import static mosaic.testing.StemSong.BASS;
import static mosaic.testing.StemSong.DRUMS;
import static mosaic.testing.StemSong.FRAMES;
import static mosaic.testing.StemSong.LEAD;
import static mosaic.testing.StemSong.MIX;
import static mosaic.testing.StemSong.OTHER;
import static mosaic.testing.StemSong.STRANGER;
import static mosaic.testing.StemSong.VOICE;
import static mosaic.testing.StemSong.scaled;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.music.Stem;
import mosaic.testing.Programs;
import mosaic.testing.Signals;
import mosaic.testing.StemSong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FileStemsTest {
  private static final Codecs CODECS = new Codecs();
  private static final String NAMES =
      "{\"stems\": [{\"name\": \"Vox\"}, {\"name\": \"Kick\"}, {\"name\": \"Synths\"}, {\"name\":"
          + " \"Bass\"}]}";

  @TempDir static Path cache;
  @TempDir Path library;
  @TempDir Path scratch;
  private SongReader reader;

  @BeforeEach
  void makeReader() {
    reader = new SongReader(CODECS, cache);
  }

  @AfterAll
  static void stop() {
    CODECS.close();
  }

  @Test
  void rescaledStemsGetTheirLevelsBackAndAddUpToTheInstrumental() throws IOException {
    write("Pop/Tide.wav", MIX);
    write("separated/htdemucs/Tide/vocals.wav", scaled(VOICE, 0.6));
    write("separated/htdemucs/Tide/drums.wav", scaled(DRUMS, 0.9));
    write("separated/htdemucs/Tide/bass.wav", scaled(BASS, 0.8));
    write("separated/htdemucs/Tide/other.wav", OTHER);

    FileStems stems = stemsOf("Pop/Tide.wav");

    assertThat(songs()).containsExactly("Pop/Tide.wav");
    assertPlays(stems, Stem.VOCALS, VOICE, 50);
    assertPlays(stems, Stem.DRUMS, DRUMS, 50);
    assertPlays(stems, Stem.INSTRUMENTAL, BAND, 50);
  }

  @Test
  void backingVocalsJoinTheVocalsOfTheirOwnSeparationOnly() throws IOException {
    write("Tide.wav", MIX);
    write("Tide-vocals-C minor-105bpm-440hz.wav", LEAD);
    write("Tide-backing_vocals-C minor-105bpm-440hz.wav", BACKING);
    write("uvr/1_Tide_(Vocals).wav", VOICE);

    assertPlays(stemsOf("Tide.wav"), Stem.VOCALS, VOICE, 50);
    assertPlays(stemsOf("Tide.wav"), Stem.INSTRUMENTAL, BAND, 30);
  }

  @Test
  void onlyAnInstrumentalOfTheSameMasterGivesTheVocals() throws IOException {
    write("Tide.wav", MIX);
    Path instrumental = write("Tide (Instrumental).wav", scaled(BAND, 0.85));
    assertPlays(stemsOf("Tide.wav"), Stem.VOCALS, VOICE, 25);

    Files.delete(instrumental);
    Path plain = StemSong.write(scratch.resolve("band.wav"), BAND);
    Programs.ffmpeg("-i {} -af treble=g=9 {}", plain, library.resolve("Tide (Instrumental).flac"));
    assertThat(stemsOf("Tide.wav").find(Stem.INSTRUMENTAL)).isPresent();
    assertThat(stemsOf("Tide.wav").find(Stem.VOCALS)).isEmpty();
  }

  @Test
  void aFileThatIsOnlyNamedLikeAStemStaysASong() throws IOException {
    write("Tide.wav", MIX);
    write("Tide.vocals.wav", STRANGER);
    write("Tide (Vocal).wav", scaled(MIX, 0.9));
    Files.writeString(library.resolve("Tide_drums.wav"), "not audio");

    assertThat(songs()).hasSize(4);
    assertThat(Stem.values()).allMatch(stem -> stemsOf("Tide.wav").find(stem).isEmpty());
    assertThat(stemsOf("Tide.wav").refusals()).hasSize(3);
  }

  @Test
  void anAlmostSilentStemIsAStemAndIsNotAmplified() throws IOException {
    write("Tide.wav", BAND);
    write("Tide/vocals.wav", scaled(STRANGER, 0.003));

    assertThat(songs()).containsExactly("Tide.wav");
    assertThat(Signals.rms(heard(stemsOf("Tide.wav"), Stem.VOCALS))).isLessThan(2e-4);
    assertPlays(stemsOf("Tide.wav"), Stem.INSTRUMENTAL, BAND, 50);
  }

  @Test
  void aSeparationThatStopsEarlyGoesOnAsTheEstimate() throws IOException {
    write("Tide.wav", MIX);
    write("Tide/vocals.wav", Arrays.copyOf(VOICE, FRAMES / 2));

    float[] heard = heard(stemsOf("Tide.wav"), Stem.VOCALS);

    assertThat(Signals.rms(Signals.between(Signals.minus(heard, VOICE), 0, 3.9))).isLessThan(1e-4);
    assertThat(Signals.rms(Signals.between(heard, 4, 8))).isGreaterThan(0.01);
  }

  @Test
  void aLoneACappellaIsAllVoiceAndALoneInstrumentalHasNone() throws IOException {
    write("Tide (Acapella).wav", VOICE);
    write("Ebb (Instrumental).wav", BAND);
    write("Singer - Acapella.wav", MIX);

    assertThat(songs()).hasSize(3);
    assertPlays(stemsOf("Tide (Acapella).wav"), Stem.VOCALS, VOICE, 50);
    assertThat(Signals.peak(heard(stemsOf("Tide (Acapella).wav"), Stem.INSTRUMENTAL))).isZero();
    assertPlays(stemsOf("Ebb (Instrumental).wav"), Stem.INSTRUMENTAL, BAND, 50);
    assertThat(Signals.peak(heard(stemsOf("Ebb (Instrumental).wav"), Stem.VOCALS))).isZero();
    assertThat(stemsOf("Singer - Acapella.wav").find(Stem.VOCALS)).isEmpty();
  }

  @Test
  void aStemMp4PlaysItsMixAndBringsItsStemsByName() throws IOException {
    Path file = StemSong.writeStemMp4(library.resolve("Tide.stem.mp4"), scratch, NAMES);
    FileStems stems = stemsOf("Tide.stem.mp4");

    assertNear(Signals.left(reader.sound(reader.openKnown(file).file())), MIX, 50);
    assertPlays(stems, Stem.VOCALS, VOICE, 50);
    assertPlays(stems, Stem.DRUMS, DRUMS, 50);
    assertPlays(stems, Stem.BASS, BASS, 50);
    assertPlays(stems, Stem.OTHER, OTHER, 50);
    assertPlays(stems, Stem.INSTRUMENTAL, BAND, 50);
  }

  @Test
  void aStemMp4WithADamagedBoxStillPlaysItsMixOrTheStreamThatWasStored() throws IOException {
    Path file = StemSong.writeStemMp4(library.resolve("Tide.m4a"), scratch, "{\"stems\": [4");
    var stored = new AudioFile(file, CODECS.examine(file, "", 2).file().audioHash(), "Tide", "");

    assertNear(Signals.left(reader.sound(reader.openKnown(file).file())), MIX, 50);
    assertThat(stemsOf("Tide.m4a").find(Stem.VOCALS)).isEmpty();
    assertNear(Signals.left(new SongReader(CODECS, scratch).sound(stored)), DRUMS, 50);
  }

  private Path write(String name, float[] sound) throws IOException {
    return StemSong.write(library.resolve(name), sound);
  }

  private List<String> songs() {
    SongFolder folder = SongFolder.scan(library);
    return folder.songs(reader).stream().map(folder::nameOf).toList();
  }

  private FileStems stemsOf(String song) {
    return SongFolder.scan(library).stemsOf(reader.openKnown(library.resolve(song)).file(), reader);
  }

  private static float[] heard(FileStems stems, Stem stem) {
    float[] heard = new float[FRAMES];
    stems.samples(stem).orElseThrow().read(0, 0, heard);
    return heard;
  }

  private static void assertPlays(FileStems stems, Stem stem, float[] wanted, double decibels) {
    assertNear(heard(stems, stem), wanted, decibels);
  }

  private static void assertNear(float[] heard, float[] wanted, double decibels) {
    double error = Signals.rms(Signals.minus(heard, wanted));
    assertThat(20 * Math.log10(Signals.rms(wanted) / error)).isGreaterThan(decibels);
  }
}
