package mosaic.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HarmonyTest {
  @ParameterizedTest
  @CsvSource({
    "C major, F major, 5", "C major, A major, -3", "C major, F# major, -6", "A minor, C major, 0",
    "E minor, C major, 5", "C major, E minor, -5", "D harmonic-minor, E minor, 2",
        "B major, C major, 1"
  })
  void aKeyGoesTheShortWayToTheMasterOrItsRelative(String song, String master, int semitones) {
    assertThat(Key.parse(song).shiftInto(Key.parse(master))).isEqualTo(semitones);
  }

  @ParameterizedTest
  @CsvSource({
    "C major, 8B, C major", "A minor, 8A, A minor", "A# major, 6B, B♭ major",
        "Gb minor, 11A, F♯ minor",
    "C# major, 3B, D♭ major", "B major, 1B, B major", "Ab minor, 1A, G♯ minor",
        "Gb major, 2B, F♯ major",
    "A# minor, 3A, B♭ minor", "D# major, 5B, E♭ major", "Db minor, 12A, C♯ minor",
        "F minor, 4A, F minor"
  })
  void keysHaveTheirUsualNames(String typed, String camelot, String name) {
    assertThat(Key.parse(typed).camelot()).isEqualTo(camelot);
    assertThat(Key.parse(typed).displayName()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E:min7; G major; vi; Em7; 6", "C; G major; IV; C; 4", "F#:dim; G major; vii°; F♯°; 7",
        "A#:maj; C major; ♭VII; B♭; 7", "A:min; A minor; i; Am; 6", "F:maj7; A minor; VI; Fmaj7; 4",
        "G:7/3; C major; V; G7; 5", "C:(1,5); C major; I; C5; 1", "D:(b3,5); C major; ii; Dm; 2",
        "Gb:min; A major; vi; F♯m; 6", "A#:sus4(b7); F major; IV; B♭sus4; 4",
            "G#:maj; C major; ♭VI; A♭; 6"
      })
  void aChordIsNamedInItsKey(String label, String key, String numeral, String name, int step) {
    Chord chord = Chord.parse(label);
    Degree degree = chord.degreeIn(Key.parse(key)).orElseThrow();
    assertThat(degree.numeral()).isEqualTo(numeral);
    assertThat(degree.stepInRelativeMajor()).isEqualTo(step);
    assertThat(chord.nameIn(Key.parse(key))).isEqualTo(name);
  }

  @Test
  void transposingKeepsAddedNotesAndTheInversion() {
    assertThat(Chord.parse("C:min7(9,*5)/b3").transposed(2)).hasToString("D:min7(9,*5)/b3");
    assertThat(Chord.parse("N").transposed(2)).hasToString("N");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "H:maj", "C:", "C:major", "Cm", "C:maj/", "C:()"})
  void whatIsNoHarteLabelIsRefused(String label) {
    assertThatThrownBy(() -> Chord.parse(label)).hasMessageContaining("is not a chord");
  }
}
