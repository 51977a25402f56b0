package mosaic.analysis;

import static mosaic.analysis.Analyses.hear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import mosaic.audio.Pcm;
import mosaic.io.Progress;
import mosaic.music.Key;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class WholeSongTest {
  private static final String TUNE = "C G Am F C F G C";

  @ParameterizedTest
  @CsvSource({"C# G# A#m F# C# F# G# C#, Db major", "D A Bm G D G A D, D major"})
  void aLastChorusOfEightBarsThatIsLiftedGetsItsKey(String lifted, String key) {
    var sketch = Sketch.inFour(124).play(TUNE, 3).play(lifted, 1);

    List<Zone> zones = hear(sketch).zones();

    assertThat(zones).extracting(Zone::key).containsExactly(Key.C_MAJOR, Key.parse(key));
    assertThat(zones.get(1).time()).isCloseTo(sketch.partStarts().get(1), within(0.1));
  }

  @Test
  void anEndingOnOtherChordsIsNoLift() {
    var sketch = Sketch.inFour(124).play(TUNE, 3).play("Am D G G Dm Bb G C", 1);

    assertThat(hear(sketch).zones()).extracting(Zone::key).containsExactly(Key.C_MAJOR);
  }

  @Test
  void aTempoTagChoosesTheOctaveButCannotInventATempo() {
    Pcm sound =
        Pcm.of(Analyzer.SAMPLE_RATE, SketchPlayer.play(Sketch.inFour(174).play(TUNE, 3), 0));

    assertThat(bpmOf(sound, "174")).isCloseTo(174, withinPercentage(0.1));
    assertThat(bpmOf(sound, "87,00 BPM")).isCloseTo(87, withinPercentage(0.1));
    assertThat(bpmOf(sound, "103")).isCloseTo(bpmOf(sound, ""), withinPercentage(0.1));
  }

  @Test
  void aKeyTagCannotOverruleTheSound() {
    Pcm sound =
        Pcm.of(Analyzer.SAMPLE_RATE, SketchPlayer.play(Sketch.inFour(120).play(TUNE, 1), 0));

    SongMetadata song = new Analyzer().analyze(sound, TagHints.parse("", "F#m"), Progress.NONE);

    assertThat(song.mainZone().key()).isEqualTo(Key.C_MAJOR);
    assertThat(song.phrases()).as("an instrumental").isEmpty();
    assertThat(song.singing()).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({"128.00, 8A, 128, A minor", "' 95 ', Dbm, 95, C# minor", "0, o, , ", "fast, ?, , "})
  void tagsAreReadAsProgramsWriteThem(String bpm, String key, Double tempo, String name) {
    TagHints hints = TagHints.parse(bpm, key);

    assertThat(hints.bpm())
        .isEqualTo(tempo == null ? OptionalDouble.empty() : OptionalDouble.of(tempo));
    assertThat(hints.key()).isEqualTo(Optional.ofNullable(name).map(Key::parse));
  }

  private static double bpmOf(Pcm sound, String tag) {
    return new Analyzer().analyze(sound, TagHints.parse(tag, ""), Progress.NONE).grid().bpm();
  }
}
