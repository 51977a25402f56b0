package mosaic.recipe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.UnknownFields;
import mosaic.music.BarBeat;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecipeJsonTest {
  private static final String FILE =
      """
      {"format": "mosaic-recipe", "version": 1, "title": "Café", "tags": ["night"],
       "master": {"bpm": 120, "key": "F#", "scale": "minor", "meter": "3/4", "swing": 0.1,
                  "tempoChanges": [{"at": {"bar": 9}, "bpm": 126.5, "ramp": true}], "automatic": ["key"],
       "keyChanges": [{"at": {"bar": 5}, "key": "A", "scale": "major", "why": "lift"}], "levelling": false, "volume": -2},
       "songs": {"a": {"file": "song.wav", "licence": "CC0"}},
       "tracks": [{"id": "t", "name": "Lead", "volume": -3, "solo": true, "colour": "red",
       "pan": -0.5, "low": -60, "mid": 1, "high": 2, "filter": 0.25, "echo": 0.3, "echoBeats": 0.5, "echoFeedback": 0.6,
       "reverb": 0.2, "reverbSeconds": 4, "volumeCurve": [{"at": {"bar": 3}, "value": -6, "shape": "s"}],
       "filterCurve": [{"at": {"bar": 1}, "value": -1}, {"at": {"bar": 4, "beat": 2}, "value": 0}], "blocks": [
         {"id": "b", "song": "a", "at": {"bar": 2, "beat": 2.5, "feel": "late"}, "from": {"bar": 9},
          "beats": 32, "rate": 2, "loop": 8, "loopOffset": 1, "shift": -2, "gain": 1.5,
        "fadeIn": 1, "fadeOut": 2, "crossfade": 4, "nudge": -0.05, "part": "no-drums", "stem": "vocals",
        "reverse": true, "formants": false, "echo": {"mix": 0.2}}]}],
       "markers": [{"id": "m", "name": "Drop", "at": {"bar": 3, "feel": "late"}, "colour": "blue"}],
       "transitions": [{"out": "x", "in": "b", "at": {"bar": 2}, "before": 3, "after": 3, "pieces": ["y"], "by": "me"}]}
      """;

  @Test
  void readsWhatIsWritten() {
    Block block = read(FILE).blocks().findFirst().orElseThrow();
    assertThat(block.at()).isEqualTo(new MasterBeat(4.5));
    assertThat(block.from()).isEqualTo(BarBeat.ofBar(9));
    assertThat(block.loop()).isEqualTo(new Block.Loop(8, 1));
    assertThat(read(FILE).master().key()).isEqualTo(Key.parse("F# minor"));
  }

  @Test
  void unknownFieldsSurviveARoundTripAtEveryLevel() {
    assertThat(Json.parse(Json.compact(RecipeJson.write(read(FILE)))).extras())
        .isEqualTo(Json.parse(FILE).extras());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyUnicodeEncodingReadsTheSame(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + FILE.replace("\n", "\r\n")).getBytes(charset);
      assertThat(RecipeJson.read(Json.parse(new ByteArrayInputStream(bytes))))
          .isEqualTo(read(FILE));
    }
  }

  @Test
  void theSchemaTakesEveryFieldAndKnowsTheirRanges() throws IOException {
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(Files.readString(Path.of("recipes/recipe.schema.json")));
    assertThat(schema.validate(FILE, InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(FILE.replace("\"value\": -1", "\"value\": -2"), InputFormat.JSON))
        .hasSize(1);
  }

  @Test
  void aFieldThatOnlyHasTheNameOfANewerOneStaysUnknown() {
    String older = FILE.replace("\"markers\": [", "\"markers\": [12.5, {\"at\": 3}], \"other\": [");

    assertThat(read(older).markers()).isEmpty();
    assertThat(Json.compact(RecipeJson.write(read(older)).get("markers")))
        .isEqualTo("[12.5,{\"at\":3}]");
    assertThat(read(FILE).markers()).map(Marker::name).containsExactly("Drop");
    assertThat(read(FILE).intactTransitions()).isEmpty();
  }

  @Test
  void anOldCodePageIsNotGuessedAt() {
    assertThatThrownBy(() -> Json.parse(new ByteArrayInputStream(FILE.getBytes(ISO_8859_1))))
        .hasMessageContaining("line 1 is not UTF-8");
  }

  @Test
  void aTypistsHabitsReadTheSame() {
    String typed =
        FILE.replace("\"bpm\": 120", "\"BPM\": \"120\"")
            .replace("\"minor\"", "\" Minor\"")
            .replace("F#", "f♯")
            .replace("no-drums", "No Drums")
            .replace("\"song\": \"a\"", "\"Song\": \" A\"")
            .replace("\"CC0\"}", "\"CC0\",} // mine\n");
    assertThat(read(typed)).isEqualTo(read(FILE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"from\": {\"bar\": 9}, | '' | tracks[0].blocks[0].from: is missing",
        "\"song\": \"a\" | \"song\": \"z\" | tracks[0].blocks[0].song: \"z\" is not one of",
        "\"beats\": 32 | \"beats\": -1 | tracks[0].blocks[0].beats: must be from",
        "\"rate\": 2 | \"rate\": 1.5 | tracks[0].blocks[0]: the rate must be 0.5, 1 or 2",
        "\"bar\": 2, | \"bar\": 0, | tracks[0].blocks[0].at: is before the remix starts",
        "\"bpm\": 120 | \"bpm\": \"120,5\" | master.bpm: must be a number",
        "\"beats\": 32 | \"beats\": 90000 | a remix lasts at most 4 hours",
        "\"version\": 1 | \"version\": 2 | version: 2 is newer than this Mosaic",
        "mosaic-recipe | mosaic-metadata | format: must be \"mosaic-recipe\"",
        "\"file\": \"song.wav\", | '' | songs.a: needs a \"file\"",
        "\"Lead\", | \"Lead\" | it is not JSON: line 6",
        "no-drums | guitar | tracks[0].blocks[0].part: \"guitar\" is not one of whole, drums",
        "\"pan\": -0.5 | \"pan\": 50 | tracks[0].pan: must be from -1 to 1"
      })
  void aFaultNamesItsPlace(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(FILE.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void theParsersAdviceToProgrammersIsLeftOut() {
    assertThatThrownBy(() -> read("[NaN]")).hasMessageEndingWith("Non-standard token 'NaN'");
  }

  @Test
  void anEditCannotMakeARecipeThatCouldNotBeReadBack() {
    Recipe recipe = read(FILE);
    var change = new Master.KeyChange(new MasterBeat(1), Key.C_MAJOR, UnknownFields.NONE);
    Master crowded = recipe.master().withKeyChanges(Collections.nCopies(2001, change));

    assertThatThrownBy(() -> Edit.between(recipe, recipe.withMaster(crowded)).applyTo(recipe))
        .hasMessageContaining("at most 2000 changes");
  }

  @Test
  void endlessNestingIsRefused() {
    assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("nested more than 64");
  }

  private static Recipe read(String text) {
    return RecipeJson.read(Json.parse(text));
  }
}
