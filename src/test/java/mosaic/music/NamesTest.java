package mosaic.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Bbm7     | Bb:min7
          F♯m      | F#:min
          C/E      | C:maj/3
          Am/G     | A:min/b7
          am       | A:min
          bb       | Bb:maj
          CM7      | C:maj7
          CΔ       | C:maj7
          C-7      | C:min7
          Cmadd9   | C:min(9)
          Cm(maj7) | C:minmaj7
          Bm7b5    | B:hdim7
          Bdim7    | B:dim7
          Eaug     | E:aug
          Dsus     | D:sus4
          G7sus4   | G:sus4(b7)
          C7(#9)   | C:7(#9)
          C7b5     | C:7(*5,b5)
          C6/9     | C:maj6(9)
          C5       | C:5
          N.C.     | N
          C:(1,5)  | C:(1,5)
          A:min/b3 | A:min/b3
          vi       | E:min
          V7       | D:7
          ii7      | A:min7
          vii°     | F#:dim
          bVII     | F:maj
          IVmaj7   | C:maj7
          """)
  void chordsAreReadAsPeopleWriteThemInG(String written, String harte) {
    assertThat(ChordNames.parse(written, Key.parse("G major"))).hasToString(harte);
  }

  @ParameterizedTest
  @CsvSource({"i, A:min", "III, C:maj", "VII, G:maj", "bVII, G:maj", "V7, E:7", "#vii°, Ab:dim"})
  void degreesOfAMinorKeyFollowItsScale(String written, String harte) {
    assertThat(ChordNames.parse(written, Key.parse("A minor"))).hasToString(harte);
  }

  @ParameterizedTest
  @ValueSource(strings = {"H7", "chorus", "bridge", "B1", "C'", "Fade", "vi", ""})
  void otherWordsAreNotChords(String written) {
    assertThatThrownBy(() -> ChordNames.parse(written))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "C/E, C/E, E, C E G",
    "G7sus4, Gsus4(♭7), G, C D F G",
    "C7b5, C7(no5 ♭5), C, C E F# Bb"
  })
  void aChordKnowsItsBassAndItsNotes(String written, String name, String bass, String notes) {
    Chord chord = ChordNames.parse(written);
    assertThat(chord.fullNameIn(Key.C_MAJOR)).isEqualTo(name);
    assertThat(chord.bass()).contains(PitchClass.parse(bass));
    assertThat(chord.notes()).map(PitchClass::toString).containsExactly(notes.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "Fm, F minor",
    "Bb, Bb major",
    "A:minor, A minor",
    "Eb / D# minor, Eb minor",
    "D:dorian, D minor",
    "a harmonic minor, A harmonic-minor",
    "8A, A minor",
    "12B, E major",
    "10m, C minor",
    "1d, C major"
  })
  void keysAreReadAsProgramsWriteThem(String written, String key) {
    assertThat(KeyNames.parse(written)).contains(Key.parse(key));
  }

  @ParameterizedTest
  @CsvSource({
    "E7/G#, C major, E7/G♯",
    "Cm/Eb, E major, Cm/E♭",
    "G#dim, A minor, G♯°",
    "Ab, C major, A♭"
  })
  void aChordIsSpelledAsMusiciansWould(String written, String key, String name) {
    assertThat(ChordNames.parse(written).fullNameIn(Key.parse(key))).isEqualTo(name);
  }
}
