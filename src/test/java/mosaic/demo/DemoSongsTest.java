package mosaic.demo;

import static mosaic.audio.Pcm.MIX_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.json.Json;
import mosaic.music.ChordChange;
import mosaic.music.MetadataJson;
import mosaic.music.Phrase;
import mosaic.music.Stem;
import mosaic.music.Timed;
import mosaic.recipe.RecipeJson;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoSongsTest {
  @Test
  void theMetadataFolderHoldsTheTruthAboutEverySong() throws IOException {
    assertThat(DemoSongs.all()).hasSizeGreaterThanOrEqualTo(5);
    for (DemoScore song : DemoSongs.all()) {
      Path file = Path.of("metadata", DemoSongs.stemOf(song) + ".mosaic.json");
      FingerprintedMetadata saved = Json.read(file, FingerprintedMetadata::read);
      assertThat(Json.readable(MetadataJson.write(saved.metadata())))
          .isEqualTo(Json.readable(MetadataJson.write(song.metadata())));
      assertThat(saved.fingerprint().orElseThrow().span().end())
          .isCloseTo(song.metadata().duration(), within(0.05));
      assertThat(
              schema("metadata/metadata.schema.json")
                  .validate(Files.readString(file), InputFormat.JSON))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-try", "night-walk"})
  void theRecipesFollowTheirSchemaAsTypedAndAsSaved(String name) throws IOException {
    Path file = Path.of("recipes", name + ".recipe.json");
    JsonSchema schema = schema("recipes/recipe.schema.json");
    assertThat(schema.validate(Files.readString(file), InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(RecipeJson.write(RecipeJson.read(file)))).isEmpty();
    assertThat(
            schema.validate(
                Files.readString(file).replace("\"from\"", "\"form\""), InputFormat.JSON))
        .isNotEmpty();
  }

  @Test
  void theBandPlaysTheChordsThatTheMetadataGives() {
    DemoScore song = Signals.song("Chords", 100, "A");
    float[] sound = Signals.left(song.render());
    List<ChordChange> chords = song.metadata().chords();
    assertThat(chords.subList(1, 5))
        .extracting(change -> change.chord().toString())
        .containsExactly("A:maj", "D:maj", "A:maj", "E:maj");
    for (ChordChange change : chords.subList(1, chords.size() - 1)) {
      float[] bar = Signals.between(sound, change.time() + 0.1, change.time() + 2.3);
      int root = change.chord().root().index();
      List<Integer> notes =
          IntStream.of(change.chord().quality().intervals())
              .mapToObj(i -> (root + i) % 12)
              .toList();
      double inChord = notes.stream().mapToDouble(note -> power(bar, note)).sum();
      assertThat(inChord / IntStream.range(0, 12).mapToDouble(note -> power(bar, note)).sum())
          .isGreaterThan(0.8);
    }
  }

  /** The power at one pitch class over three octaves. */
  private static double power(float[] sound, int pitchClass) {
    double total = 0;
    for (int note = 48 + pitchClass; note < 84; note += 12) {
      double angle = 2 * Math.PI * 440 * Math.pow(2, (note - 69) / 12.0) / MIX_RATE;
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < sound.length; i += 8) {
        real += sound[i] * Math.cos(angle * i);
        imaginary += sound[i] * Math.sin(angle * i);
      }
      total += real * real + imaginary * imaginary;
    }
    return total;
  }

  private static JsonSchema schema(String file) throws IOException {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(Files.readString(Path.of(file)));
  }

  @Test
  void theMelodySoundsInItsPhrasesAndHardlyOutside() {
    DemoScore score = DemoSongs.all().get(0);
    Pcm melody = score.render(Stem.VOCALS);
    List<Phrase> phrases = score.metadata().phrases();
    float[] samples = new float[(int) melody.frames()];
    melody.read(0, 0, samples);
    double[] energy = new double[2];
    for (int i = 0; i < samples.length; i++) {
      double time = (double) i / melody.sampleRate();
      int index = Timed.indexAt(phrases, time);
      energy[index >= 0 && time < phrases.get(index).end() ? 1 : 0] += samples[i] * samples[i];
    }

    assertThat(phrases).as("48 sung bars, in fours").hasSize(12);
    assertThat(energy[0]).isLessThan(0.01 * energy[1]);
  }
}
