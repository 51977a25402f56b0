package mosaic.separation;

import static mosaic.audio.Pcm.MIX_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.io.CacheFolder;
import mosaic.io.Progress;
import mosaic.music.Part;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.separation.estimate.EstimatedPart;
import mosaic.separation.models.Architecture;
import mosaic.separation.models.InstalledModel;
import mosaic.separation.models.ModelException;
import mosaic.separation.models.SeparationModel;
import mosaic.testing.Signals;
import mosaic.testing.TestModels;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real worker and runtime on {@link TestModels}, with a song of four tones. */
class SeparatedSongTest {
  private static final double SECONDS = 23.4567;

  /** Each is at the centre of a bin, where even SCNet's rectangular window does not leak. */
  private static final Map<Stem, Integer> BINS =
      Map.of(Stem.BASS, 9, Stem.OTHER, 51, Stem.VOCALS, 951, Stem.DRUMS, 1401);

  private static final Pcm SONG = tones(Stem.BASS, Stem.OTHER, Stem.VOCALS, Stem.DRUMS);

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Path decoded;
  private static Separator spleeter;

  @BeforeAll
  static void start() throws IOException {
    var bytes = ByteBuffer.allocate((int) SONG.frames() * 8).order(ByteOrder.LITTLE_ENDIAN);
    float[] left = Signals.channel(SONG, 0);
    float[] right = Signals.channel(SONG, 1);
    IntStream.range(0, left.length).forEach(i -> bytes.putFloat(left[i]).putFloat(right[i]));
    decoded = Files.write(shared.resolve("song.f32"), bytes.array());
    spleeter =
        new Separator(
            TestModels.install(shared, SeparationModel.SPLEETER), Separator.Priority.BACKGROUND);
  }

  @AfterAll
  static void stop() {
    spleeter.close();
  }

  @Test
  void spleeterCarriesItsMaskAboveElevenKilohertzAndLeavesNoSeams() {
    SeparatedSong song = songFor(spleeter, folder);

    assertStem(song.stem(Stem.VOCALS, spleeter), 1e-3, Stem.VOCALS, Stem.DRUMS);
    assertStem(song.stem(Stem.INSTRUMENTAL, spleeter), 1e-3, Stem.BASS, Stem.OTHER);
  }

  @Test
  void scnetGivesFourStemsAndLeavesNoSeams() {
    try (var scnet =
        new Separator(
            TestModels.install(folder, SeparationModel.SCNET), Separator.Priority.FOREGROUND)) {
      SeparatedSong song = songFor(scnet, folder.resolve("cache"));

      BINS.keySet().forEach(stem -> assertStem(song.stem(stem, scnet), 2e-3, stem));
      assertStem(song.stem(Stem.INSTRUMENTAL, scnet), 2e-3, Stem.BASS, Stem.OTHER, Stem.DRUMS);
    }
  }

  @Test
  void chunksComeOutTheSameInAnyOrderAndAreMadeAgainIfLost() throws IOException {
    float[] inOrder = read(songFor(spleeter, folder.resolve("a")).stem(Stem.VOCALS, spleeter), 0);
    SeparatedSong song = songFor(spleeter, folder.resolve("b"));
    song.separate(IntStream.of(2, 0, 1), spleeter, Progress.NONE);
    assertThat(read(song.stemSoFar(Stem.VOCALS), 0)).isEqualTo(inOrder);

    Samples playing = song.stem(Stem.VOCALS, spleeter);
    read(playing, 1);
    File[] files = folder.resolve("b").toFile().listFiles();
    Files.delete(files[0].toPath());
    Files.write(files[1].toPath(), new byte[100]);
    assertThat(song.chunks().filter(song::has)).hasSize(1);
    assertThat(read(playing, 0)).isEqualTo(inOrder);
  }

  @Test
  void theEstimateFillsInWithoutAClick() {
    SeparatedSong song = songFor(spleeter, folder);
    song.separate(song.chunksIn(new Span(12, 20)), spleeter, Progress.NONE);
    assertThat(song.chunks().filter(song::has)).containsExactly(1);

    float[] heard = read(song.stemSoFar(Stem.INSTRUMENTAL), 0);
    float[] estimate = read(EstimatedPart.of(SONG, Part.NO_CENTRE), 0);
    float[] fromEstimate = Signals.minus(heard, estimate);
    assertThat(Signals.peak(Signals.between(fromEstimate, 0, 10.8))).isZero();
    assertThat(Signals.peak(Signals.between(fromEstimate, 12, 20))).isGreaterThan(0.05);
    int edge = Architecture.SPLEETER.chunkFrames();
    assertThat(Signals.peak(Arrays.copyOfRange(fromEstimate, edge, edge + 20))).isLessThan(0.01);
    assertThat(Signals.peak(Arrays.copyOfRange(fromEstimate, 2 * edge - 20, 2 * edge)))
        .isLessThan(0.01);
  }

  @Test
  void cancellingKeepsWhatIsDone() {
    SeparatedSong song = songFor(spleeter, folder);
    Progress cancelling =
        (stage, done) -> {
          if (done > 0.3) {
            throw new CancellationException();
          }
        };

    assertThatThrownBy(() -> song.separate(song.chunks(), spleeter, cancelling))
        .isInstanceOf(CancellationException.class);
    assertThat(song.chunks().filter(song::has)).containsExactly(0);
  }

  @Test
  void aWrongOrCutModelIsNamed() throws IOException {
    InstalledModel model = TestModels.install(folder, SeparationModel.SPLEETER);
    try (var separator = new Separator(model, Separator.Priority.FOREGROUND)) {
      byte[] other = TestModels.graphsOf(SeparationModel.SCNET).get("scnet.int8.onnx");
      Files.write(model.files().get(1), other);
      assertThatThrownBy(() -> separator.load(Progress.NONE))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("accompaniment.onnx is another model");

      Files.write(model.files().get(0), Arrays.copyOf(other, 5000));
      assertThatThrownBy(() -> separator.load(Progress.NONE))
          .hasMessageContaining("vocals.onnx is damaged, cut short");
    }
  }

  @Test
  void aRuntimeThatDoesNotLoadIsNamed() {
    List<String> noLibraries = List.of("-Donnxruntime.native.path=" + folder);
    try (var separator =
        new Separator(spleeter.model(), Separator.Priority.FOREGROUND, noLibraries)) {
      assertThatThrownBy(() -> separator.load(Progress.NONE))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("ONNX Runtime does not load");
    }
  }

  @Test
  void stemsOverFullScaleStillAddUpWhenSaved() {
    var song = Pcm.of(MIX_RATE, new float[] {0.9f, -0.9f, 0.5f});
    var vocals = Pcm.of(MIX_RATE, new float[] {-0.3f, -1.2f, 0.1f});
    var instrumental = Pcm.of(MIX_RATE, new float[] {1.2f, 0.3f, 0.4f});

    assertThat(read(new UnclippedStem(vocals, song), 0))
        .containsExactly(new float[] {-0.1f, -1, 0.1f}, within(1e-6f));
    assertThat(read(new UnclippedStem(instrumental, song), 0))
        .containsExactly(new float[] {1, 0.1f, 0.4f}, within(1e-6f));
  }

  /** The song's abrupt start and end spread over all frequencies, so they are left out. */
  private static void assertStem(Samples stem, double error, Stem... expected) {
    assertThat(stem.frames()).isEqualTo(SONG.frames());
    for (int channel = 0; channel < 2; channel++) {
      float[] difference =
          Signals.minus(read(stem, channel), Signals.channel(tones(expected), channel));
      assertThat(Signals.peak(Signals.between(difference, 0.1, SECONDS - 0.1))).isLessThan(error);
    }
  }

  private static SeparatedSong songFor(Separator separator, Path cache) {
    return new SeparatedSong(
        new CacheFolder(cache, 1 << 30), "song", separator.model(), SONG, () -> decoded);
  }

  private static float[] read(Samples sound, int channel) {
    float[] samples = new float[(int) sound.frames()];
    sound.read(channel, 0, samples);
    return samples;
  }

  /** The right channel is quieter, and a quarter of a cycle ahead. */
  private static Pcm tones(Stem... stems) {
    float[][] channels = new float[2][(int) (SECONDS * MIX_RATE)];
    for (int i = 0; i < 4096; i++) {
      for (Stem stem : stems) {
        double phase = 2 * Math.PI * BINS.get(stem) * i / 4096;
        channels[0][i] += (float) (0.2 * Math.sin(phase));
        channels[1][i] += (float) (0.1 * Math.cos(phase));
      }
    }
    for (float[] channel : channels) {
      for (int i = 4096; i < channel.length; i++) {
        channel[i] = channel[i - 4096];
      }
    }
    return Pcm.of(MIX_RATE, channels);
  }
}
