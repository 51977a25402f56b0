package mosaic.backing;

import static mosaic.audio.Pcm.MIX_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import mosaic.audio.Samples;
import mosaic.folder.BlockSources;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.UnknownFields;
import mosaic.music.Chord;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.SongRef;
import mosaic.testing.LeadSheets;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StyleTest {
  private static final String TEXT =
      """
      style: Test
      genre: Rock
      tempo: 100-140
      swing: 67% eighths
      bass sound: sub-bass
      rim:  x.x..... | x.......
      bass: 1-------
      """;

  @TempDir Path folder;

  @Test
  void theLibraryHasNinetyStylesThatDifferInFifteenGenres() {
    List<Style> styles = StyleLibrary.BUILT_IN.all();
    assertThat(styles).hasSizeGreaterThanOrEqualTo(90);
    assertThat(StyleLibrary.BUILT_IN.genres())
        .hasSize(15)
        .contains(
            "Blues", "Country", "Disco", "Hip-hop", "Jazz", "Metal", "Pop", "Reggae", "Rock",
            "House");
    assertThat(styles)
        .allSatisfy(
            style ->
                assertThat(style.lines())
                    .extracting(Style.Line::player)
                    .contains(BackingPart.values()));
    assertThat(
            styles.stream()
                .map(style -> style.lines().stream().filter(it -> it.drum() != null).toList()))
        .doesNotHaveDuplicates();
  }

  @Test
  void aFileAsAWordProcessorSavesItReadsTheSame() throws IOException {
    String saved =
        "\uFEFF# Mine\r\n\r\n"
            + TEXT.toUpperCase(Locale.ROOT)
                .replace("...", "…")
                .replace("0-1", "0 – 1")
                .replace(": ", ":\u00A0")
                .replace("\n", "  # so\r\n");
    Files.writeString(folder.resolve("Mine.STYLE.txt"), saved, StandardCharsets.UTF_16LE);
    Style style = StyleLibrary.with(folder).named("test").orElseThrow();
    assertThat(style.lines()).isEqualTo(read(TEXT).lines());
    assertThat(style.fastest()).isEqualTo(140);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          100-140; fast;      line 3: the tempo is a range
          67%;     90%;       line 4: the swing is from 50% to 80%
          rim;     gong;      line 6: "gong" is not one of kick
          x.x..;   x.y..;     line 6: a bar here is made of the signs xo
          x.x..;   x.x.;      line 6: its bars need the same number of steps
          1--;     1-;        line 7: a bar of 7 steps
          genre:;  genre;     line 2: it needs a colon
          genre:;  # genre:;  line 1: Test needs a genre
          """)
  void aBrokenFileIsNamedWithItsLineAndTheOthersLoad(String right, String wrong, String fault)
      throws IOException {
    Files.writeString(folder.resolve("broken.style"), TEXT.replace(right, wrong));
    Files.writeString(folder.resolve("good.style"), TEXT.replace("Test", "Good"));
    StyleLibrary styles = StyleLibrary.with(folder);
    assertThat(styles.faults()).singleElement().asString().startsWith("broken.style: " + fault);
    assertThat(styles.all()).hasSize(StyleLibrary.BUILT_IN.all().size() + 1);
  }

  @Property(tries = 300, seed = "9")
  void damagedTextIsRefusedOrPlays(@ForAll long seed) {
    var random = new Random(seed);
    var text = new StringBuilder(TEXT);
    text.setCharAt(random.nextInt(text.length()), "x1-.|:\n #9a%".charAt(random.nextInt(12)));
    try {
      BackingPerformance sound =
          BackingPerformance.steady(
              Backing.of(read(text.toString())), 400, 1, List.of(Chord.parse("C:1")));
      assertThat(Signals.peak(left(sound))).isFinite();
    } catch (BadInputException e) {
      assertThat(e.reason()).startsWith("line ");
    }
  }

  @Test
  void swingDelaysEveryOtherEighth() {
    Style style = read(TEXT.replace("x.x..... | x.......", ".xxx...."));
    float[] sound =
        left(
            BackingPerformance.steady(
                new Backing(style, Set.of(BackingPart.DRUMS)), 60, 1, List.of(Chord.NONE)));
    assertThat(Signals.onsets(sound, 0.05))
        .zipSatisfy(
            List.of(0.67, 1.0, 1.67),
            (heard, wanted) -> assertThat(heard).isCloseTo(wanted, within(0.001)));
  }

  @Test
  void aBackingNeedsNoFileAndFollowsTheChordsAsTheySound() {
    String typed =
        Recipes.text(
            "'bpm': 120, 'key': 'C', 'keyChanges': [{'at': {'bar': 3}, 'key': 'D'}]",
            Recipes.track(Recipes.block(1, 1, 12)),
            Recipes.track(Recipes.block(1, 1, 16).replace("'a'", "'b'")));
    Recipe recipe =
        RecipeJson.read(Json.parse(typed))
            .withSongs(
                Map.of(
                    "a", LeadSheets.ref("a", LeadSheets.of(90, "G major", "verse Em D C")),
                    "b",
                        SongRef.of(
                            new Backing(read(TEXT), Set.of(BackingPart.BASS)),
                            UnknownFields.NONE)));
    Recipe shared = RecipeJson.read(Json.parse(Json.compact(RecipeJson.write(recipe))));
    var sources = new BlockSources(shared, Map.of());
    assertThat(sources.missing()).containsOnlyKeys("a");
    float[] sound = new float[8 * MIX_RATE];
    sources.mix(file -> null).from(0).read(sound, new float[sound.length], sound.length);

    // vi and V in C, IV in D, and then the tonic of D by itself.
    double[] roots = {55, 49, 49, 73.42};
    for (int bar = 0; bar < roots.length; bar++) {
      assertThat(Signals.hertz(sound, 2 * bar + 0.5, 2 * bar + 1.5))
          .as("bar %s", bar + 1)
          .isCloseTo(roots[bar], within(0.2));
    }
  }

  @Test
  void aTypedRecipeNamesAStyleAndIsWrittenWithItsText() {
    String typed = Recipes.text("'bpm': 120", Recipes.track(Recipes.block(1, 1, 8)));
    Recipe recipe =
        RecipeJson.read(
            Json.parse(
                typed.replace(
                    "\"file\": \"a.wav\"", "\"style\": \"one DROP\", \"without\": [\"chords\"]")));
    assertThat(Json.compact(RecipeJson.write(recipe)))
        .contains("\"without\":[\"chords\"],\"text\":[\"style: One drop\",\"genre: Reggae\"");
    assertThatThrownBy(() -> RecipeJson.read(Json.parse(typed.replace("\"file\"", "\"style\""))))
        .hasMessageContaining("songs.a.text");
  }

  private static Style read(String text) {
    return StyleParser.read(text.lines().toList()).get(0);
  }

  private static float[] left(Samples sound) {
    float[] left = new float[(int) sound.frames()];
    sound.read(0, 0, left);
    return left;
  }
}
