package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.cli.CommandsTest.mosaic;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Recipes.track;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mosaic.audio.Pcm;
import mosaic.io.AtomicFile;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.separation.models.SeparationModel;
import mosaic.testing.Programs;
import mosaic.testing.Programs.Result;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import mosaic.testing.TestModels;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code separate}, {@code models} and {@code render}, on a low tone for a band and a high one for
 * a voice.
 */
@Tag("slow")
class SeparateCommandsTest {
  private static final double SECONDS = 40;
  private static final float[] VOICE = Signals.tone(2000, SECONDS, 0.2);
  private static final float[] BAND = Signals.tone(220, SECONDS, -0.3);

  @TempDir Path library;
  @TempDir Path models;
  @TempDir Path out;

  @BeforeEach
  void makeSong() throws IOException {
    float[] mix = Signals.minus(VOICE, BAND);
    Signals.writeWav(library.resolve("a.wav"), Pcm.of(MIX_RATE, mix, mix));
    SongMetadata metadata = Signals.metadata(Signals.grid(120, 78, 0), "C");
    Files.write(library.resolve("a.mosaic.json"), Json.readable(MetadataJson.write(metadata)));
  }

  @Test
  void withoutAModelItNamesTheCommandToGetOne() {
    Result separate = mosaic("separate", library, "--out", out, "--models", models);
    assertThat(separate.status()).isEqualTo(1);
    assertThat(separate.err()).contains("mosaic models get spleeter", "79 MB");

    Result render = render("vocals");
    assertThat(render.status()).isZero();
    assertThat(render.err()).contains("the vocals stem is only estimated", "mosaic models get");
    assertThat(mosaic("models", "get", "demucs").err()).contains("there are scnet and spleeter");
    assertThat(mosaic("models", "fetch").status()).isEqualTo(2);
  }

  @Test
  void aModelFromAFolderSeparatesTheGoodFilesOfABatch(@TempDir Path stick) throws IOException {
    assertThat(mosaic("models", "get", "--from", stick, "--models", models).err())
        .contains("must hold vocals.onnx and accompaniment.onnx");
    Path files = TestModels.install(stick, SeparationModel.SPLEETER).folder();
    assertThat(mosaic("models", "get", "spleeter", "--from", files, "--models", models).status())
        .isZero();
    assertThat(mosaic("models", "--models", models).out())
        .containsPattern("spleeter +installed")
        .containsPattern("scnet +not installed.*untried");
    Files.writeString(library.resolve("0.mp3"), "not a song");

    Result result = mosaic("separate", library, "--out", out, "--models", models);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("0.mp3");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("a.vocals.flac", "a.instrumental.flac");
    float[] vocals = Signals.left(Programs.stereo(out.resolve("a.vocals.flac")));
    float[] instrumental = Signals.left(Programs.stereo(out.resolve("a.instrumental.flac")));
    assertThat(vocals.length).isEqualTo(VOICE.length).isEqualTo(instrumental.length);
    assertThat(Signals.rms(Signals.minus(vocals, VOICE))).isLessThan(1e-3);
    float[] rest = Signals.minus(Signals.minus(Signals.minus(VOICE, BAND), vocals), instrumental);
    assertThat(Signals.peak(rest)).isLessThan(1e-4);
  }

  @Test
  void renderSeparatesWhatItNeedsAndSaysWhatItEstimates() throws IOException {
    TestModels.install(models, SeparationModel.SPLEETER);

    assertThat(render("vocals").err()).doesNotContain("estimated");
    float[] heard = Signals.left(Programs.stereo(out.resolve("mix.wav")));
    assertThat(Signals.hertz(heard, 0.5, 3.5)).isCloseTo(2000, within(1.0));
    assertThat(Signals.rms(Signals.between(heard, 0.5, 3.5)))
        .isCloseTo(Signals.rms(VOICE), within(1e-3));

    assertThat(render("drums").err()).contains("the drums stem is only estimated: Spleeter");
  }

  private Result render(String stem) {
    String recipe =
        Recipes.text(
            "'bpm': 120, 'levelling': false", track(block(1, 13, 8, "'stem': '" + stem + "'")));
    AtomicFile.write(out.resolve("r.json"), recipe.getBytes(UTF_8));
    return mosaic(
        "render",
        out.resolve("r.json"),
        "--library",
        library,
        "--models",
        models,
        "--out",
        out.resolve("mix.wav"));
  }
}
