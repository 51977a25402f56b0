package mosaic.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Programs.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.music.BeatGrid;
import mosaic.testing.Programs;
import mosaic.testing.Signals;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CodecsTest {
  private static final Codecs CODECS = new Codecs();
  private static final BeatGrid GRID = Signals.grid(120, 10, 0);

  @TempDir static Path folder;
  private static Path source;

  @BeforeAll
  static void makeSource() {
    float[] hits = Signals.hits(GRID, 6);
    source = Signals.writeWav(folder.resolve("source.wav"), Pcm.of(MIX_RATE, hits, hits));
  }

  @AfterAll
  static void stopWorkers() {
    CODECS.close();
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp3, -b:a 192k",
    "b.m4a, -c:a aac -b:a 192k -ar 48000",
    "c.m4a, -c:a alac",
    "d.flac, -ar 96000 -sample_fmt s32",
    "e.wav, -c:a pcm_u8 -ar 22050 -ac 1",
    "f.wav, -c:a pcm_f32le -ac 6",
    "g.aiff, -c:a pcm_s24be -write_id3v2 1",
    "h.ogg, -c:a libvorbis -q:a 8",
    "i.opus, -b:a 160k",
    "j.wv, -c:a wavpack"
  })
  void everyFormatKeepsItsTimeLineAndItsTags(String name, String options) throws IOException {
    Path file = folder.resolve(name);
    ffmpeg(
        "-i {} -metadata {} -metadata {} " + options + " {}",
        source,
        "title=夜の歌",
        "artist=Zoë",
        file);
    assertThat(CODECS.probe(file, name))
        .extracting(AudioFile::title, AudioFile::artist)
        .containsExactly("夜の歌", "Zoë");
    assertThat(CODECS.examine(file, name).warning()).isEmpty();
    float[] sound = decode(file);
    List<Double> onsets = Signals.onsets(sound, Signals.peak(sound) / 3);
    assertThat(onsets).hasSize(10);
    assertThat(onsets.get(0)).isCloseTo(0.5, within(0.001));
    assertThat(onsets.get(9)).isCloseTo(5, within(0.001));
  }

  @Test
  void samplesThatAreNoNumbersBecomeSilence() throws IOException {
    Path file = folder.resolve("nan.wav");
    ffmpeg(
        "-f lavfi -i {} -c:a pcm_f32le {}", "aevalsrc='if(eq(n,9),0/0,0.25*lt(n,20))':d=1", file);
    assertThat(Arrays.copyOfRange(decode(file), 8, 11)).containsExactly(0.25f, 0, 0.25f);
  }

  @Test
  void aMonoSongIsAsLoudAsAStereoOne() throws IOException {
    Path mono = folder.resolve("mono.flac");
    ffmpeg("-i {} -af pan=mono|c0=c0 {}", source, mono);
    assertThat(Signals.peak(decode(mono))).isCloseTo(0.5, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-dash 100% #1 \"it's\".MP3",
        "cafe\u0301 曲.flac",
        "concat:a|b.wav",
        "no extension"
      })
  void neitherANameNorAnExtensionMisleads(String name) throws IOException {
    assertThat(decode(Files.copy(source, folder.resolve(name)))).hasSize(6 * MIX_RATE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp3", "flac", "m4a", "ogg"})
  void newTagsAndLargeCoverArtLeaveTheAudioHashAlone(String extension) throws IOException {
    Path plain = folder.resolve("plain." + extension);
    Path tagged = folder.resolve("tagged." + extension);
    Path cover = folder.resolve("cover.png");
    ffmpeg("-i {} {}", source, plain);
    if (extension.equals("ogg")) {
      ffmpeg("-i {} -c copy -metadata:s title=New {}", plain, tagged);
    } else {
      ffmpeg("-f lavfi -i color=gray:s=1400x1400,noise=alls=100:allf=u -frames:v 1 {}", cover);
      ffmpeg(
          "-i {} -i {} -map 0 -map 1 -c copy -disposition:v attached_pic -metadata title=New"
              + " -write_id3v1 1 {}",
          plain,
          cover,
          tagged);
      assertThat(Files.size(tagged)).isGreaterThan(3_000_000);
    }
    AudioFile retagged = CODECS.probe(tagged, "");
    assertThat(retagged.title()).isEqualTo("New");
    assertThat(retagged.audioHash())
        .isEqualTo(CODECS.probe(plain, "").audioHash())
        .isNotEqualTo(CODECS.probe(source, "").audioHash());
  }

  @ParameterizedTest
  @CsvSource({
    "Café Noël, windows-1252",
    "Motörhead – É, windows-1252",
    "Кино, windows-1251",
    "さくらの歌, Shift_JIS",
    "Zoë, UTF-8"
  })
  void tagsInOldCodePagesAreRead(String title, String charset) throws IOException {
    Path file = folder.resolve("old.mp3");
    ffmpeg("-i {} -id3v2_version 0 {}", source, file);
    byte[] tag =
        ByteBuffer.allocate(128).put("TAG".getBytes(US_ASCII)).put(title.getBytes(charset)).array();
    Files.write(file, tag, StandardOpenOption.APPEND);
    assertThat(CODECS.probe(file, "old.mp3").title()).isEqualTo(title);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp3", "flac", "wav", "aiff"})
  void aFileThatIsCutShortGivesWhatItHas(String extension) throws IOException {
    Path file = folder.resolve("short." + extension);
    ffmpeg("-i {} {}", source, file);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
    assertThat(Signals.onsets(decode(file), 0.15)).hasSizeBetween(3, 6);
    assertThat(CODECS.examine(file, "").warning()).contains("cut short");
  }

  @Test
  void aWavFileThatWasWrittenToAPipeIsWhole() throws IOException {
    Path file = folder.resolve("piped.wav");
    ffmpeg("-i {} -seekable 0 {}", source, file);

    assertThat(CODECS.examine(file, "").warning()).isEmpty();
  }

  @Test
  void aFullDiskIsNotBlamedOnTheSong() {
    assertThatThrownBy(
            () -> CODECS.decode(CODECS.probe(source, ""), Path.of("/dev/full"), MIX_RATE, 2))
        .isInstanceOf(IOException.class)
        .hasMessage("no space left on device");
  }

  @Test
  void whatIsNotAudioIsRefused() throws IOException {
    byte[] noise = new byte[200_000];
    new Random(1).nextBytes(noise);
    String playlist = "ffconcat version 1.0\nfile source.wav\n";
    for (byte[] content :
        List.of(noise, playlist.getBytes(UTF_8), "<html>Not found</html>".getBytes(UTF_8))) {
      Path file = Files.write(folder.resolve("fake.mp3"), content);
      assertThatThrownBy(() -> decode(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged");
    }
    assertThatThrownBy(() -> decode(Files.write(folder.resolve("empty.mp3"), new byte[0])))
        .hasMessage("it is empty");
  }

  @Test
  void aFileThatWasReplacedIsNotDecodedAsTheOldOne() throws IOException {
    Path file = Files.copy(source, folder.resolve("replaced.wav"));
    AudioFile known = CODECS.probe(file, "");
    ffmpeg("-i {} -t 1 {}", source, file);
    assertThatThrownBy(() -> CODECS.decode(known, folder.resolve("raw"), MIX_RATE, 2))
        .hasMessageContaining("has changed");
  }

  @ParameterizedTest
  @CsvSource({"read line; kill -SEGV $$, crashed", "read line; read never, hung"})
  void aWorkerThatFailsCostsOneFile(String failure, String message, @TempDir Path scratch) {
    String script = "if mkdir \"$0\"; then " + failure + "; else exec \"$@\"; fi";
    var command = new ArrayList<>(List.of("sh", "-c", script, scratch.resolve("once").toString()));
    command.addAll(Codecs.workerCommand());
    try (var impatient = new Codecs(command, Duration.ofSeconds(1));
        var patient = new Codecs(command, Duration.ofMinutes(1))) {
      Codecs codecs = message.equals("hung") ? impatient : patient;
      assertThatThrownBy(() -> codecs.probe(source, ""))
          .hasMessageContaining("the decoder " + message);
      assertThat(patient.probe(source, "next.wav").title()).isEqualTo("next");
    }
  }

  @Test
  void aWorkerThatIsToldToStopDoesNotBlameTheFile() {
    try (var codecs =
        new Codecs(List.of("sh", "-c", "read line; kill -TERM $$"), Duration.ofMinutes(1))) {
      assertThatThrownBy(() -> codecs.probe(source, "")).isInstanceOf(CancellationException.class);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anExportDecodesElsewhereToTheSameSound(AudioFormat format) throws IOException {
    float[] tone = Signals.tone(440, 2.345, 0.5);
    Path file = folder.resolve("export." + format.extension());
    CODECS.save(
        StereoSource.of(Pcm.of(MIX_RATE, tone, new float[tone.length]), 0),
        tone.length,
        Tags.NONE,
        file,
        format,
        Progress.NONE);
    float[] read = Programs.decoded(file);
    assertThat(read.length).isCloseTo(tone.length, within(format == AudioFormat.OPUS ? 2 : 0));
    float error = format == AudioFormat.WAV || format == AudioFormat.FLAC ? 2e-5f : 0.03f;
    assertThat(Signals.between(read, 0.1, 2.2))
        .containsExactly(Signals.between(tone, 0.1, 2.2), within(error));
  }

  @Test
  void aFailedExportLeavesTheEarlierFile(@TempDir Path out) throws IOException {
    Path file = Files.writeString(out.resolve("mix.mp3"), "earlier");
    StereoSource broken =
        (left, right, count) -> {
          throw new BadInputException("no sound");
        };
    assertThatThrownBy(
            () -> CODECS.save(broken, 1000, Tags.NONE, file, AudioFormat.MP3, Progress.NONE))
        .hasMessage("no sound");
    assertThat(file).hasContent("earlier");
    assertThat(out.toFile().list()).containsExactly("mix.mp3");
  }

  private static float[] decode(Path file) throws IOException {
    Path raw = Files.createTempFile(folder, "raw", "");
    CODECS.decode(CODECS.probe(file, ""), raw, MIX_RATE, 2);
    return Signals.left(Pcm.map(raw, MIX_RATE, 2));
  }
}
