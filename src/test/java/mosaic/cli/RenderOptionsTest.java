package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Recipes.track;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.demo.DemoScore;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.Stem;
import mosaic.testing.Programs;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import mosaic.testing.Zips;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranges, tracks, tags and stems, through {@code mosaic render}. */
@Tag("slow")
class RenderOptionsTest {
  private static final DemoScore SONG = Signals.song("Öl 夜", 120, "E");
  private static final Pcm SOUND = SONG.render();
  private static final Pcm TUNE = SONG.render(Stem.VOCALS);
  private static final String MASTER = "'bpm': 120, 'levelling': false";
  private static final String STEM =
      Recipes.text(MASTER, track(block(1, 9, 8, "'stem': 'vocals'")));

  @TempDir Path library;
  @TempDir Path work;
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void makeSong() throws IOException {
    Signals.writeWav(library.resolve("a.wav"), SOUND);
    Files.write(
        library.resolve("a.mosaic.json"), Json.readable(MetadataJson.write(SONG.metadata())));
  }

  @ParameterizedTest
  @CsvSource({
    "wav, TBPM=126, TKEY",
    "mp3, TBPM=126, TKEY",
    "flac, BPM=125.5, INITIALKEY",
    "opus, BPM=125.5, INITIALKEY"
  })
  void aRangeCarriesItsTempoKeyAndCredits(String extension, String bpm, String key)
      throws IOException {
    String master =
        MASTER
            + ", 'key': 'E', 'tempoChanges': [{'at': {'bar': 2}, 'bpm': 125.5}], 'keyChanges':"
            + " [{'at': {'bar': 2}, 'key': 'F#', 'scale': 'minor'}]";
    assertThat(
            render(
                Recipes.text(master, track(block(1, 1, 16))), "mix." + extension, "--bars", "2-3"))
        .isZero();
    Path file = work.resolve("mix." + extension);
    assertThat(Programs.tags(file))
        .contains(bpm, key + "=F#m")
        .containsIgnoringCase("title=Test")
        .containsIgnoringCase("comment=Made from Öl 夜 by Mosaic Demo Band");
    assertThat((double) Programs.decoded(file).length)
        .isCloseTo(8 * 60 / 125.5 * MIX_RATE, within(2.0));
  }

  @Test
  void aDawProjectAndCuesAreWrittenOnRequest() throws IOException {
    String recipe = Recipes.text(MASTER, track(block(1, 1, 4)));
    assertThat(render(recipe, "mix.dawproject", "--bars", "1")).isEqualTo(2);
    assertThat(render(recipe, "mix.wav", "--cues", "--tracks")).isEqualTo(2);
    assertThat(render(recipe, "mix.dawproject")).isZero();
    assertThat(render(recipe, "mix.wav", "--cues")).isZero();

    assertThat(Zips.entriesOf(Files.readAllBytes(work.resolve("mix.dawproject"))))
        .containsOnlyKeys("project.xml", "metadata.xml", "audio/001 Ol verse.wav");
    assertThat(work.resolve("mix.cue")).content(UTF_8).contains("TITLE \"Öl 夜\"");
    assertThat(work.resolve("mix.rekordbox.xml"))
        .content()
        .contains(work.getFileName() + "/mix.wav");
  }

  @Test
  void theTracksFilesAddUpToTheMix() throws IOException {
    String recipe =
        Recipes.text(
            MASTER + ", 'volume': -9",
            "{'name': '../Lead', 'echo': 0.3, 'blocks': [" + block(1, 1, 4) + "]}",
            "{'mute': true, 'blocks': [" + block(1, 3, 4) + "]}",
            track(block(2, 9, 4)));
    render(recipe, "mix.wav");
    render(recipe, "mix.wav", "--tracks");
    assertThat(work.toFile().list())
        .containsExactlyInAnyOrder(
            "recipe.json", "mix.wav", "mix 01 .. Lead.wav", "mix 03 Track 3.wav");
    float[] rest =
        Signals.minus(
            Programs.decoded(work.resolve("mix.wav")),
            Programs.decoded(work.resolve("mix 01 .. Lead.wav")));
    assertThat(Signals.peak(rest)).isGreaterThan(0.1);
    assertThat(
            Signals.peak(Signals.minus(rest, Programs.decoded(work.resolve("mix 03 Track 3.wav")))))
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "9-3, 2, the last cannot come before",
    "x, 2, such as 9-16",
    "3-4, 1, over before bar 3"
  })
  void aBadRangeIsExplained(String bars, int status, String message) throws IOException {
    assertThat(render(STEM, "mix.wav", "--bars", bars)).isEqualTo(status);
    assertThat(err.toString()).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "a.vocals.flac, adelay=54321S:all=1, 60",
    "A.Vocals.mp3, atrim=start_sample=200003, 20"
  })
  void aStemBesideItsSongIsLinedUpToTheFrame(String name, String filter, double purity)
      throws IOException {
    Programs.ffmpeg(
        "-i {} -af {} {}",
        Signals.writeWav(work.resolve("tune.wav"), TUNE),
        filter,
        library.resolve(name));
    assertThat(render(STEM, "mix.wav")).as(err.toString()).isZero();
    float[] heard = Signals.between(Programs.decoded(work.resolve("mix.wav")), 0.25, 3.75);
    float[] wanted = Signals.between(Signals.left(TUNE), 16.5, 20);
    assertThat(Renders.purity(Pcm.of(MIX_RATE, heard, heard), Pcm.of(MIX_RATE, wanted, wanted)))
        .isGreaterThan(purity);
  }

  @Test
  void aStemOfAnotherSongIsNamedAndLeftOut() throws IOException {
    Signals.writeWav(
        library.resolve("a.vocals.wav"), Signals.song("Other", 113, "G").render(Stem.VOCALS));
    assertThat(render(STEM, "mix.wav")).isZero();
    assertThat(err.toString()).contains("a.vocals", "must come from the same recording");
    assertThat(Signals.rms(Programs.decoded(work.resolve("mix.wav")))).isPositive();
  }

  private int render(String recipe, String out, String... options) throws IOException {
    Path file = Files.writeString(work.resolve("recipe.json"), recipe);
    String[] words =
        Stream.concat(
                Stream.of("render", file, "--library", library, "--out", work.resolve(out)),
                Stream.of(options))
            .map(Object::toString)
            .toArray(String[]::new);
    return Mosaic.run(new PrintWriter(new StringWriter()), new PrintWriter(err, true), words);
  }
}
