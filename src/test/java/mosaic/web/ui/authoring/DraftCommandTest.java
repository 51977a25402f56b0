package mosaic.web.ui.authoring;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import mosaic.io.BadInputException;
import mosaic.music.SongMetadata;
import mosaic.testing.Signals;
import mosaic.web.ui.BrowserJson;
import mosaic.web.ui.authoring.DraftCommand.FixCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftCommandTest {
  /** Bar n starts at 2n - 1.75 s. The verse is C F C G, twice. */
  private static final SongMetadata SONG = Signals.song("Song", 120, "C").metadata();

  private static final String SECOND_BAR = "'target':{'from':2.25,'to':4.25,'at':2.25}";

  @Test
  void aTypedChordIsDrawnInItsBar() {
    SongModel model = fixed("{'type':'correctChord','text':'vi'," + SECOND_BAR + "}");

    assertThat(BrowserJson.write(model.chords()))
        .contains("{\"from\":2.25,\"to\":4.25,\"name\":\"Am\",\"numeral\":\"vi\",\"step\":6,");
  }

  @Test
  void aTypedNumberMayHaveACommaATrueMinusAndAUnit() {
    assertThat(fixed("{'type':'correctTuning','text':'−12,5 cents'}").tuning()).isEqualTo(-12.5);
  }

  @Test
  void theLayerDecidesWhatIsMoved() {
    SongModel beat = fixed("{'type':'moveItem','layer':'beats','at':2.75,'to':2.8}");
    SongModel chord = fixed("{'type':'moveItem','layer':'chords','at':2.25,'to':2.75}");

    assertThat(beat.beats()).contains(2.25, 2.8, 3.25).doesNotContain(2.75);
    assertThat(chord.beats()).contains(2.25, 2.75, 3.25);
    assertThat(chord.chords())
        .extracting(cell -> cell.range().from())
        .contains(2.75)
        .doesNotContain(2.25);
  }

  @Test
  void aFollowUpCanBeSentBackAsItCame() {
    FixCommand taps = read("{'type':'tapBeats','taps':[2.25,2.75,3.25,3.75]}");
    FixCommand offered = requireNonNull(taps.followUp(SONG)).fix();

    assertThat(BrowserJson.write(offered))
        .startsWith("{\"type\":\"retrack\",\"target\":{\"from\":2.25,");
    assertThat(read(BrowserJson.write(offered))).isEqualTo(offered);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'type':'addBeat','at':null}                               | at: is missing
          {'type':'addBeat','at':1e9}                                | at: is outside the song
          {'type':'tapBeats','taps':[1,-1e9]}                        | taps[1]: is outside the song
          {'type':'halveTempo','target':{'from':4,'to':2,'at':3}}    | target: ends before it starts
          {'type':'correctTuning','text':'flat'}                     | "flat" is not a number
          """)
  void aBadCommandIsRefused(String json, String reason) {
    assertThatThrownBy(() -> fixed(json)).isInstanceOf(BadInputException.class).hasMessage(reason);
  }

  private static FixCommand read(String json) {
    return (FixCommand) BrowserJson.read(json.replace('\'', '"'), DraftCommand.class);
  }

  private static SongModel fixed(String json) {
    return SongModel.of(
        read(json)
            .toFix(
                () -> {
                  throw new AssertionError("these fixes need no audio");
                })
            .applyTo(SONG));
  }
}
