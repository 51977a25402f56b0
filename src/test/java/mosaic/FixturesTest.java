package mosaic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mosaic.backing.BackingPart;
import mosaic.backing.Style;
import mosaic.backing.StyleParser;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.TextDecoder;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.io.json.UnknownFields;
import mosaic.music.BarBeat;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.Part;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.BlockSound;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.Track;
import mosaic.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** Every later version must open these files whole. */
class FixturesTest {
  @Test
  void aTypedRecipe() {
    Recipe recipe = RecipeJson.read(Fixtures.json("typed-1.recipe.json"));
    Block second = recipe.tracks().get(1).blocks().get(0);

    assertThat(recipe.master().tempo().bpm()).isEqualTo(114);
    assertThat(recipe.songOf(second).file()).isEqualTo("lantern-street.wav");
    assertThat(second.at()).isEqualTo(new MasterBeat(6));
    assertThat(second.from()).isEqualTo(BarBeat.ofBar(17));
    assertThat(recipe.seconds()).isCloseTo(20, within(1e-9));
    assertThat(RecipeJson.read(JsonField.root(RecipeJson.write(recipe)))).isEqualTo(recipe);
  }

  @Test
  void aPackedRecipeWithEveryField() {
    Recipe recipe = RecipeJson.read(Fixtures.json("packed-1.recipe.json"));
    Track lead = recipe.tracks().get(0);
    Block block = lead.blocks().get(1);

    assertThat(recipe.credits().basedOn().get(0).description()).isEqualTo("Night walk by Mosaic");
    assertThat(recipe.master().tempo().bpmAt(new MasterBeat(6))).isEqualTo(123.25);
    assertThat(recipe.master().heldAt(new MasterBeat(6)).key()).isEqualTo(Key.parse("Bb major"));
    assertThat(lead.channel().parameters())
        .hasSize(10)
        .containsEntry(ChannelParameter.ECHO_FEEDBACK, 0.6);
    assertThat(block.at()).isEqualTo(new MasterBeat(7.5));
    assertThat(block.loop()).isEqualTo(new Block.Loop(3, 1));
    assertThat(block.fades()).isEqualTo(new BlockFades(0, 2, 1, -0.05));
    assertThat(block.sound()).isEqualTo(new BlockSound(Part.NO_DRUMS, Stem.VOCALS, true, false));
    assertThat(recipe.songOf(block).fingerprint().get(0).span().start()).isZero();
    assertThat(recipe.songs().get("band").backing().players())
        .containsOnly(BackingPart.DRUMS, BackingPart.BASS);
    assertThat(
            List.of(
                lead.extras(),
                block.extras(),
                recipe.master().extras(),
                recipe.songOf(block).extras()))
        .containsOnly(UnknownFields.NONE);
    assertNothingLost("packed-1.recipe.json", Json.readable(RecipeJson.write(recipe)));
  }

  @Test
  void metadataWithEveryField() {
    FingerprintedMetadata file = FingerprintedMetadata.read(Fixtures.json("song-1.mosaic.json"));
    SongMetadata song = file.metadata();

    assertThat(song.song().tuning()).isEqualTo(-4);
    assertThat(song.song().fadeOut()).isEqualTo(new Span(7, 8.3));
    assertThat(song.grid().bpm()).isCloseTo(132, within(0.01));
    assertThat(song.grid().beats().get(0).pinned()).isTrue();
    assertThat(song.zoneAt(6).key()).isEqualTo(Key.parse("B harmonic-minor"));
    assertThat(song.chordAt(8).fullNameIn(Key.parse("D major"))).isEqualTo("A7(♯9)/C♯");
    assertThat(song.sections().get(1))
        .isEqualTo(Section.guess(5.704545, "verse", SectionRole.VERSE));
    assertThat(file.fingerprint().orElseThrow().span().end()).isCloseTo(8.4, within(1e-9));
    assertThat(song.extras()).isEqualTo(UnknownFields.NONE);
    assertNothingLost("song-1.mosaic.json", file.bytes());
  }

  @Test
  void aStyle() {
    List<String> lines = TextDecoder.of(Fixtures.bytes("groove-1.style")).whole().lines().toList();
    Style style = StyleParser.read(lines).get(0);

    assertThat(style.name()).isEqualTo("Café waltz");
    assertThat(style.bpm()).isEqualTo(120);
    assertThat(style.meter()).isEqualTo(new Meter(3, 4));
    assertThat(style.strokes()).hasSize(14);
    assertThat(style.text()).isEqualTo(lines.subList(1, lines.size()));
  }

  /** A later version may add fields, and raise the version. */
  private static void assertNothingLost(String fixture, byte[] saved) {
    assertThat(valuesIn(Json.parse(TextDecoder.of(saved))))
        .containsAllEntriesOf(valuesIn(Fixtures.json(fixture)));
  }

  private static Map<String, JsonNode> valuesIn(JsonField document) {
    var values = new HashMap<String, JsonNode>();
    collect(document.extras().addTo(Json.object()), "", values);
    return values;
  }

  private static void collect(JsonNode node, String path, Map<String, JsonNode> values) {
    if (node.isValueNode() && !path.endsWith(".version")) {
      values.put(path, node);
    }
    node.forEachEntry((name, member) -> collect(member, path + "." + name, values));
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      collect(node.get(i), path + "[" + i + "]", values);
    }
  }
}
