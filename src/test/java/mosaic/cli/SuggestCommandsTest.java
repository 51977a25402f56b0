package mosaic.cli;

import static mosaic.cli.CommandsTest.mosaic;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mosaic.assist.style.SongStyleRankings;
import mosaic.assist.style.StyleRanking;
import mosaic.demo.DemoScore;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.SongRef;
import mosaic.testing.Programs.Result;
import mosaic.testing.Signals;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SuggestCommandsTest {
  @TempDir static Path library;
  @TempDir Path work;

  @BeforeAll
  static void makeSongs() throws IOException {
    for (DemoScore song : List.of(Signals.song("c", 120, "C"), Signals.song("e", 126, "E"))) {
      String name = song.metadata().song().title();
      Signals.writeWav(library.resolve(name + ".wav"), song.render());
      SongMetadata metadata =
          name.equals("c")
              ? song.metadata()
              : song.metadata().withSinging(new Singing(List.of(), Singing.Origin.PERSON));
      Files.write(
          library.resolve(name + ".mosaic.json"), Json.readable(MetadataJson.write(metadata)));
    }
    Files.writeString(library.resolve("broken.mp3"), "not audio");
  }

  @Test
  void recommendFindsTheSameChorusInAnotherKey() {
    Result found =
        mosaic(
            "recommend",
            library.resolve("c.wav"),
            "--bar",
            9,
            "--bars",
            8,
            "--library",
            library,
            "--json");
    assertThat(found.out().replaceAll("\\s", ""))
        .startsWith("[{\"file\":\"e.wav\",\"bar\":9,\"exact\":true,\"transpose\":-4,")
        .doesNotContain("c.wav");
    assertThat(found.err()).contains("not searched: broken.mp3");

    Result beyond =
        mosaic(
            "recommend", library.resolve("c.wav"), "--bar", 17, "--bars", 8, "--library", library);
    assertThat(beyond.status()).isEqualTo(1);
    assertThat(beyond.err()).contains("it has only 18 whole bars");
  }

  @Test
  void styleRanksEachSongAndSectionAndGoesOnPastABrokenFile() {
    Result found = mosaic("style", library, "--json");
    assertThat(found.status()).isEqualTo(1);
    assertThat(found.err()).contains("broken.mp3");
    assertThat(Json.parse(found.out()).list(2, SongStyleRankings::read))
        .hasSize(2)
        .allSatisfy(
            song -> {
              assertThat(song.whole().styles()).hasSize(20);
              assertThat(song.whole().styles().subList(0, 3))
                  .extracting(StyleRanking.Entry::name)
                  .contains("Radio pop");
              assertThat(song.sections())
                  .extracting(SongStyleRankings.SectionRanking::label)
                  .containsExactly("verse", "chorus", "outro");
            });
  }

  @Test
  void mashupPutsTheSungSongOverTheOtherAndRefusesAVoiceThatDoesNotSing() throws IOException {
    Path file = work.resolve("mashup.json");
    Object[] plan = {"mashup", "--library", library, "--seed", 1, "--models", work, "--out", file};
    assertThat(mosaic(plan).out()).startsWith("Voice: c.wav\nBacking: e.wav\nHarmony ");
    String first = Files.readString(file);
    mosaic(plan);
    assertThat(file).hasContent(first);
    Recipe recipe = RecipeJson.read(file);
    assertThat(recipe.seconds()).isBetween(120.0, 240.0);
    assertThat(recipe.songs().values()).extracting(SongRef::file).containsOnly("c.wav", "e.wav");

    Result refused = mosaic("mashup", "--library", library, "--voice", "e.wav", "--out", file);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("e.wav has no singing");
    assertThat(file).hasContent(first);
  }

  @Test
  void djPlansTheSameMixForASeedAndThatRenders() throws IOException {
    Path recipe = work.resolve("mix.json");
    Object[] plan = {
      "dj", "--library", library, "--minutes", 1.5, "--seed", 7, "--first", "E.wav", "--out", recipe
    };
    assertThat(mosaic(plan).out()).startsWith("0:00:00  Mosaic Demo Band – e");
    String first = Files.readString(recipe);
    mosaic(plan);
    assertThat(recipe).hasContent(first);
    assertThat(RecipeJson.read(recipe).seconds()).isBetween(90.0, 100.0);
    assertThat(
            mosaic("render", recipe, "--library", library, "--out", work.resolve("mix.wav"))
                .status())
        .isZero();

    assertThat(
            mosaic("dj", "--library", work.resolve("none"), "--minutes", 1, "--out", recipe)
                .status())
        .isEqualTo(1);
    assertThat(mosaic("dj", "--library", library, "--minutes", 0, "--out", recipe).status())
        .isEqualTo(2);
  }
}
