package mosaic.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Programs.ffmpeg;
import static mosaic.testing.TagBytes.ape;
import static mosaic.testing.TagBytes.ascii;
import static mosaic.testing.TagBytes.joined;
import static mosaic.testing.TagBytes.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import mosaic.testing.Programs;
import mosaic.testing.Signals;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files with odd channels, several streams, damage or copy protection. */
@Tag("slow")
class AwkwardFilesTest {
  private static final Codecs CODECS = new Codecs();
  private static final int SECONDS = 12;
  private static final String TONE = "0.4*sin(2*PI*440*t)";
  private static final double TONE_RMS = 0.4 / Math.sqrt(2);

  @TempDir static Path folder;
  private static Path source;

  private record Decoded(Pcm sound, String warning) {
    float[] left() {
      return Signals.left(sound);
    }
  }

  /** A hit every half second, over noise that keeps the bit rate up. */
  @BeforeAll
  static void makeSource() {
    float[] sound = Signals.hits(Signals.grid(120, 2 * SECONDS - 2, 0), SECONDS);
    var random = new Random(1);
    for (int i = 0; i < sound.length; i++) {
      sound[i] += (float) (0.004 * random.nextGaussian());
    }
    source = Signals.writeWav(folder.resolve("source.wav"), Pcm.of(MIX_RATE, sound, sound));
  }

  @AfterAll
  static void stopWorkers() {
    CODECS.close();
  }

  @ParameterizedTest
  @CsvSource({
    "x|-x, stereo",
    "x|-0.7*x, stereo",
    "x|x|-x|-x, quad",
    "0|0|x, 2.1",
    "0|0|0|x|0|0, 5.1",
    "0|0|0|0|0|0|0|0|0|x|0|0|0|0|0|0, hexadecagonal",
    "0|0|0|0|0|0|0|0|0|0|x, ''"
  })
  void noChannelIsLostOrCancelled(String channels, String layout) throws IOException {
    Path file = synthesised(channels.replace("x", TONE), 1, layout);

    float[] mono = decode(file, 1).left();
    Pcm stereo = decode(file, 2).sound();

    float[] right = Signals.channel(stereo, 1);
    float[] middle = Signals.left(stereo);
    for (int i = 0; i < middle.length; i++) {
      middle[i] = (middle[i] + right[i]) / 2;
    }
    assertThat(Signals.rms(mono)).isBetween(TONE_RMS / 4, TONE_RMS * 1.01);
    assertThat(middle).containsExactly(mono, within(1e-4f));
  }

  @Test
  void aPassageInOppositePhaseIsAnalysedButPlayedAsItIs() throws IOException {
    Path file = synthesised(TONE + "|" + TONE + "*if(lt(t,8),1,-1)", 16, "stereo");

    assertThat(Signals.rms(Signals.between(decode(file, 1).left(), 8, 16)))
        .isCloseTo(TONE_RMS, within(0.01));
    assertThat(Signals.channel(decode(file, 2).sound(), 1))
        .isEqualTo(Signals.channel(Programs.stereo(file), 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.05", "-0.2", "0.1*gte(t,6)"})
  void anOffsetIsRemoved(String offset) throws IOException {
    Path file = synthesised(TONE + "+" + offset + "|" + TONE, SECONDS, "stereo");

    float[] error = Signals.minus(decode(file, 2).left(), Signals.tone(440, SECONDS, 0.4));

    assertThat(Signals.peak(Signals.between(error, 0, 5))).isLessThan(0.001);
    assertThat(Signals.peak(Signals.between(error, 7, SECONDS))).isLessThan(0.001);
  }

  @Test
  void theFirstStreamWithSoundIsPlayedAndTheOthersAreMentioned() throws IOException {
    Path file = folder.resolve("streams.mka");
    ffmpeg(
        "-f lavfi -i anullsrc=d=1 -f lavfi -i sine=300:d=1 -f lavfi -i sine=900:d=1 -map 0 -map 1"
            + " -map 2 -c:a aac -b:a:1 64k -b:a:2 192k -disposition:a default {}",
        file);

    assertThat(Signals.hertz(decode(file, 2).left(), 0.2, 0.8)).isCloseTo(300, within(3.0));
    assertThat(CODECS.examine(file, "").warning())
        .isEqualTo("it has 3 audio streams, and only number 2 is played");
  }

  @ParameterizedTest
  @CsvSource({
    "flac, -c:a flac, true, 0.001",
    "flac, -c:a flac, false, 0.001",
    "wv, -c:a wavpack, true, 0.001",
    "m4a, -c:a alac, false, 0.001",
    "m4a, -c:a aac, true, 0.001",
    "mp3, -b:a 128k -write_xing 0, true, 0.001",
    "mp3, -q:a 2, false, 0.001",
    "aac, -b:a 128k, true, 0.05",
    "ogg, -q:a 5, true, 0.001",
    "opus, -b:a 128k, false, 0.001",
    "mka, -c:a flac -cluster_time_limit 500, true, 0.002",
    "wma, -b:a 128k, true, 0.002"
  })
  void aDamagedStretchKeepsItsLengthAndIsReported(
      String extension, String options, boolean zeros, double tolerance) throws IOException {
    Path file = folder.resolve("damaged." + extension);
    ffmpeg("-i {} " + options + " {}", source, file);
    Decoded whole = decode(file, 2);
    byte[] bytes = Files.readAllBytes(file);
    byte[] damage = new byte[bytes.length / 12];
    if (!zeros) {
      new Random(1).nextBytes(damage);
    }
    System.arraycopy(damage, 0, bytes, bytes.length * 2 / 5, damage.length);

    Decoded damaged = decode(Files.write(file, bytes), 2);

    assertThat(whole.warning()).isEmpty();
    assertThat(damaged.warning()).matches("the file is damaged; .* s at 0:0[3-6].*");
    assertThat(lastHit(damaged)).isCloseTo(lastHit(whole), within(tolerance));
  }

  @Test
  void oneWrongBitInALosslessFileIsSilenceAndNotNoise() throws IOException {
    Path file = folder.resolve("bit.flac");
    ffmpeg("-i {} {}", source, file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;

    Decoded damaged = decode(Files.write(file, bytes), 2);

    assertThat(damaged.warning()).contains("damaged");
    assertThat(damaged.left()).hasSize(SECONDS * MIX_RATE);
  }

  @ParameterizedTest
  @CsvSource({
    "wav, -c:a adpcm_ms",
    "wav, -c:a adpcm_ima_wav",
    "wav, -c:a libmp3lame -q:a 9",
    "wav, -c:a libgsm_ms -ar 8000 -ac 1",
    "w64, -c:a adpcm_ima_wav",
    "aiff, -c:a adpcm_ima_qt",
    "caf, -c:a alac",
    "m4a, -movflags frag_keyframe+empty_moov",
    "webm, -output_ts_offset 30",
    "wma, -c:a wmav1",
    "mka, -c:a ac3",
    "ogg, -c:a flac"
  })
  void aWholeFileGetsNoWarning(String extension, String options) throws IOException {
    Path file = folder.resolve("whole." + extension);
    ffmpeg("-i {} " + options + " {}", source, file);

    Decoded decoded = decode(file, 1);

    assertThat(decoded.warning() + CODECS.examine(file, "").warning()).isEmpty();
    assertThat(decoded.sound().seconds()).isCloseTo(SECONDS, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp3", "ogg", "opus"})
  void filesThatWereJoinedEndToEndAreNotDamaged(String extension) throws IOException {
    Path file = folder.resolve("joined." + extension);
    ffmpeg("-i {} -t 2 {}", source, file);
    byte[] first = Files.readAllBytes(file);
    ffmpeg("-i {} -t 4 -metadata {} {}", source, "title=" + "x".repeat(5000), file);

    Decoded both = decode(Files.write(file, joined(first, Files.readAllBytes(file))), 1);

    assertThat(both.warning() + CODECS.examine(file, "").warning()).isEmpty();
    assertThat(both.sound().seconds()).isCloseTo(6, within(0.15));
  }

  @Test
  void aProtectedFileIsCalledThat() throws IOException {
    Path plain = folder.resolve("plain.m4a");
    Path encrypted = folder.resolve("encrypted.m4a");
    String key = "0".repeat(32);
    ffmpeg("-i {} -t 1 {}", source, plain);
    ffmpeg(
        "-i {} -c copy -encryption_scheme cenc-aes-ctr -encryption_key {} -encryption_kid {} {}",
        plain,
        key,
        key,
        encrypted);
    Files.writeString(
        plain, Files.readString(plain, ISO_8859_1).replace("mp4a", "drms"), ISO_8859_1);

    for (Path file : List.of(plain, encrypted, protectedWma())) {
      assertThatThrownBy(() -> CODECS.probe(file, "")).hasMessageContaining("copy-protected");
    }
  }

  /** FFmpeg has no encoder for it, but a frame of silence is only a checksum and a flag. */
  @Test
  void monkeysAudioIsRead() throws IOException {
    int blocks = 73_728;
    var checksum = new CRC32();
    checksum.update(new byte[4 * blocks]);
    byte[] frame = numbers((int) (checksum.getValue() >> 1) | Integer.MIN_VALUE, 3, 0, 0, 0, 0);
    byte[] file =
        joined(
            ascii("MAC "),
            numbers(3990, 52, 24, 8, 0, 2 * frame.length, 0, 0, 0, 0, 0, 0),
            numbers(2000, blocks, blocks, 2, 16 | 2 << 16, MIX_RATE),
            numbers(84, 84 + frame.length),
            frame,
            frame,
            ape("Hush"));
    Path path = Files.write(folder.resolve("a.ape"), file);

    assertThat(CODECS.examine(path, "").warning()).isEmpty();
    assertThat(CODECS.probe(path, "").title()).isEqualTo("Hush");
    assertThat(decode(path, 2).left()).isEqualTo(new float[2 * blocks]);
  }

  @ParameterizedTest
  @CsvSource({"flac, 0", "wav, 0", "wv, 0", "mp3, 1e-4", "m4a, 1e-4", "ogg, 0"})
  void anAlbumsTracksJoinUpToTheAlbum(String extension, float error, @TempDir Path album)
      throws IOException {
    Path file = album.resolve("live." + extension);
    ffmpeg("-i {} -aac_pns 0 {}", source, file); // Substituted noise is random.
    Path sheet =
        Files.writeString(
            album.resolve("set.cue"),
            "FILE live.wav WAVE\nTRACK 1 AUDIO\nINDEX 1 0:0:0\nTRACK 2 AUDIO\nINDEX 1 0:04:15\n"
                + "TRACK 3 AUDIO\nINDEX 0 0:07:00\nINDEX 1 0:08:00");
    float[] whole = decode(file, 2).left();
    int[] starts = {0, 185_220, 352_800, whole.length};

    for (int track = 1; track <= 3; track++) {
      Decoded decoded = decode(sheet.resolve("" + track), 2);
      float[] expected = Arrays.copyOfRange(whole, starts[track - 1], starts[track]);
      assertThat(decoded.warning()).isEmpty();
      assertThat(decoded.left().length).isEqualTo(expected.length);
      assertThat(Signals.peak(Signals.minus(decoded.left(), expected))).isLessThanOrEqualTo(error);
    }
  }

  /** Adds ASF's Content Encryption Object, with a type but no secret, key or address. */
  private static Path protectedWma() throws IOException {
    Path file = folder.resolve("protected.wma");
    ffmpeg("-i {} -t 1 {}", source, file);
    byte[] plain = Files.readAllBytes(file);
    byte[] guid = HexFormat.of().parseHex("fbb3112223bdd211b4b700a0c955fc6e");
    byte[] object =
        joined(guid, numbers(45, 0, 1), new byte[1], numbers(4), ascii("DRM\0"), numbers(0, 0));
    byte[] header = Arrays.copyOf(plain, 30);
    var fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    fields.putInt(16, fields.getInt(16) + object.length).putInt(24, fields.getInt(24) + 1);
    return Files.write(file, joined(header, object, Arrays.copyOfRange(plain, 30, plain.length)));
  }

  private static double lastHit(Decoded decoded) {
    return 10.7 + Signals.onsets(Signals.between(decoded.left(), 10.7, 11.4), 0.2).get(0);
  }

  private static Path synthesised(String channels, int seconds, String layout) {
    Path file = folder.resolve("made.wav");
    String source =
        "aevalsrc='%s':d=%s%s".formatted(channels, seconds, layout.isEmpty() ? "" : ":c=" + layout);
    ffmpeg("-f lavfi -i {} -c:a pcm_f32le {}", source, file);
    return file;
  }

  private static Decoded decode(Path file, int channels) throws IOException {
    Path raw = Files.createTempFile(folder, "raw", "");
    String warning = CODECS.decode(CODECS.probe(file, ""), raw, MIX_RATE, channels);
    return new Decoded(Pcm.map(raw, MIX_RATE, channels), warning);
  }
}
