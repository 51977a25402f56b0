package mosaic.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataJsonTest {
  private static final String FILE =
      """
      {"format": "mosaic-metadata", "version": 1, "source": {"by": "someone"},
       "song": {"title": "Tide", "duration": 9.5, "tuning": -4, "isrc": "X1"},
       "zones": [{"time": 0, "key": "Bb", "scale": "harmonic-minor", "meter": "3/4", "mood": "dark"}],
       "beats": [{"time": 0.5, "beat": 1, "confidence": 0.25}, {"time": 1, "beat": 2, "tapped": true}],
       "chords": [{"time": 0.5, "chord": "Gb:maj7/3"}, {"time": 1, "chord": "N"}],
       "sections": [{"time": 0.5, "label": "chorus B", "role": "chorus"}]}
      """;

  @Test
  void aFileSurvivesARoundTripWithItsUnknownFields() {
    assertThat(Json.parse(Json.compact(MetadataJson.write(read(FILE)))).extras())
        .isEqualTo(Json.parse(FILE).extras());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'singing': true",
        "'singing': {'by': 'Ann'}",
        "'singing': ['Ann', 'Bo']",
        "'singing': [{'time': 1, 'word': 'la'}]",
        "'singing': [{'time': 'dawn', 'end': 'dusk'}]",
        "'singing': [], 'singingFrom': 'Leeds'"
      })
  void aFileThatUsedTheNameSingingForSomethingElseKeepsIt(String fields) {
    String file = FILE.replace("\"source\"", fields.replace('\'', '"') + ", \"source\"");
    SongMetadata song = read(file);
    List<Phrase> phrases = List.of(new Phrase(1, 2));

    assertThat(song.singing()).isNull();
    for (SongMetadata saved :
        List.of(song, song.withSinging(new Singing(phrases, Singing.Origin.MIX)))) {
      assertThat(Json.parse(Json.compact(MetadataJson.write(saved))).extras())
          .isEqualTo(Json.parse(file).extras());
    }
    var corrected =
        MetadataJson.write(song.withSinging(new Singing(phrases, Singing.Origin.PERSON)));
    assertThat(read(Json.compact(corrected)).phrases()).isEqualTo(phrases);
    assertThat(corrected.get("formerSinging")).isEqualTo(Json.parse(file).peek("singing"));
  }

  @Test
  void eventsMayBeOutOfOrder() {
    SongMetadata song = read(FILE.replace("\"time\": 0.5, \"beat\"", "\"time\": 1.5, \"beat\""));
    assertThat(song.grid().beats()).extracting(Beat::time).containsExactly(1.0, 1.5);
  }

  @Test
  void onlyTheFormatIsRequired() {
    assertThat(read("{\"format\": \"mosaic-metadata\", \"version\": 1}").grid().hasPulse())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Gb:maj7/3 | Q | chords[0].chord: \"Q\" is not a chord",
        "harmonic-minor | dorian | zones[0].scale: \"dorian\" is not one of major, minor",
        "3/4 | 3/5 | zones[0].meter",
        "\"time\": 1, \"beat\" | \"time\": 0.5, \"beat\" | beats: two beats are at 0.5 s",
        "\"version\": 1 | \"version\": 2 | version: 2 is newer than this Mosaic"
      })
  void aFaultNamesItsPlace(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(FILE.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  private static SongMetadata read(String text) {
    return MetadataJson.read(Json.parse(text));
  }
}
