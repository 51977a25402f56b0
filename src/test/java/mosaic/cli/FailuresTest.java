package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.cli.CommandsTest.mosaic;
import static mosaic.testing.Programs.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import mosaic.io.UserFolders;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.testing.Programs;
import mosaic.testing.Programs.Result;
import mosaic.testing.Recipes;
import mosaic.testing.Songs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulates a full disk with a limit on file size, in a real process. */
@Tag("slow")
class FailuresTest {
  private static final String EARLIER = "earlier";

  @TempDir Path library;
  @TempDir Path work;
  @TempDir Path out;
  private Path recipe;

  @BeforeEach
  void makeSong() throws IOException {
    ffmpeg("-f lavfi -i anoisesrc=d=9:seed=1 {}", library.resolve("a.wav"));
    Files.write(
        library.resolve("a.mosaic.json"), Json.readable(MetadataJson.write(Songs.ofChords("C G"))));
    recipe = recipe(Recipes.track(Recipes.block(1, 1, 4)));
  }

  @Test
  void anOutputThatDoesNotFitLeavesTheEarlierOne() throws IOException {
    Path wav = Files.writeString(out.resolve("mix.wav"), EARLIER);
    assertThat(
            mosaic("render", recipe, "--library", library, "--out", work.resolve("warm.wav"))
                .status())
        .isZero();

    Result result =
        Programs.run(withSmallFiles("render", recipe, "--library", library, "--out", wav));

    assertThat(result.err()).contains("mosaic: " + wav + ": file too large");
    assertThat(result.status()).isEqualTo(1);
    assertThat(wav).hasContent(EARLIER);
    assertThat(out.toFile().list()).containsExactly("mix.wav");
  }

  @Test
  void aCacheThatDoesNotFitIsNotTakenForAMissingSong() throws IOException {
    Path packed = work.resolve("packed.json");
    assertThat(mosaic("pack", recipe, "--library", library, "--out", packed).status()).isZero();
    ffmpeg("-i {} {}", library.resolve("a.wav"), library.resolve("copy.flac"));
    Files.delete(library.resolve("a.wav"));

    Path cache = Files.createDirectory(work.resolve("mosaic"));
    Files.createSymbolicLink(
        cache.resolve("natives"), UserFolders.current().cache().resolve("natives"));
    ProcessBuilder render =
        withSmallFiles("render", packed, "--library", library, "--out", out.resolve("mix.wav"));
    render.environment().put("XDG_CACHE_HOME", work.toString());

    Result result = Programs.run(render);

    assertThat(result.err()).contains("mosaic: the cache, ", "cannot be written: file too large");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void noTrackIsReplacedUnlessAllAre() throws IOException {
    Path first = Files.writeString(out.resolve("mix 01 Track 1.wav"), EARLIER);
    Files.createDirectories(out.resolve("mix 02 Track 2.wav/taken"));
    recipe(Recipes.track(Recipes.block(1, 1, 4)), Recipes.track(Recipes.block(1, 1, 4)));

    Result result =
        mosaic("render", recipe, "--library", library, "--out", out.resolve("mix.wav"), "--tracks");

    assertThat(result.err()).contains("mix 02 Track 2.wav: it is a folder");
    assertThat(first).hasContent(EARLIER);
    assertThat(out.toFile().list()).hasSize(2);
  }

  @Test
  void aKilledRenderLeavesTheEarlierFileAndALaterOneClearsUp() throws Exception {
    Path wav = Files.writeString(out.resolve("mix.wav"), EARLIER);
    recipe(Recipes.track(Recipes.block(1, 1, 3600, "'loop': 4", "'shift': 1")));
    Process process =
        Programs.java(Mosaic.class, "render", recipe, "--library", library, "--out", wav).start();
    try {
      assertThat(process.errorReader(UTF_8).lines().anyMatch(line -> line.startsWith("Mixing")))
          .isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(wav).hasContent(EARLIER);

    assertThat(out.toFile().listFiles()).hasSize(2).allMatch(file -> file.setLastModified(1));
    assertThat(mosaic("render", recipe, "--library", library, "--out", wav, "--bars", "1").status())
        .isZero();
    assertThat(out.toFile().list()).containsExactly("mix.wav");
  }

  @Test
  void aSongThatIsCutShortIsUsedWithAWarning() throws IOException {
    Path song = library.resolve("a.wav");
    Files.write(song, Arrays.copyOf(Files.readAllBytes(song), 500_000));

    Result result = mosaic("render", recipe, "--library", library, "--out", out.resolve("mix.wav"));

    assertThat(result.err()).contains("a.wav: the file is cut short");
    assertThat(result.status()).isZero();
  }

  private Path recipe(String... tracks) throws IOException {
    return Files.writeString(work.resolve("recipe.json"), Recipes.text("'bpm': 60", tracks));
  }

  private static ProcessBuilder withSmallFiles(Object... arguments) {
    ProcessBuilder process = Programs.java(Mosaic.class, arguments);
    process.command().addAll(0, List.of("bash", "-c", "ulimit -f 100; exec \"$@\"", "bash"));
    return process;
  }
}
