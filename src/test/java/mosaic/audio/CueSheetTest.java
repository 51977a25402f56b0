package mosaic.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, "~" ends a line. */
class CueSheetTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UTF-8        | PERFORMER "Zoë"~FILE "a b.wav" WAVE~TRACK 01 AUDIO~TITLE "Mr. "É""~INDEX 01 100:01:74
          UTF-16       | REM x~performer Zoë~file a b.wav wave~~track 1 audio~title Mr. "É"~index 1 100:1:74
          windows-1252 | FILE “a b.wav” MP3~TRACK 01 AUDIO~TITLE “Mr. "É"”~PERFORMER “Zoë”~INDEX 01 100:01:74
          UTF-8        | PERFORMER Zoë~FILE x.wav WAVE~TRACK 01 AUDIO~TITLE Mr. "É"~INDEX 00 3:00:00~FILE "a b.wav" WAVE~INDEX 01 100:01:74~TRACK 02 MODE1/2352
          """)
  void oneTrackHoweverItIsSaved(String charset, String sheet) {
    byte[] bytes = sheet.replace("~", "\r\n\t").getBytes(Charset.forName(charset));

    assertThat(CueSheet.read(bytes, ""))
        .containsExactly(new CueSheet.Entry("a b.wav", 1, "Mr. \"É\"", "Zoë", 6001 * 75 + 74));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FILE a~TRACK 1~INDEX 1 0:00:99                       | line 3: "1 0:00:99" is not an index
          FILE a~TRACK 1~INDEX 1 0:09:00~TRACK 2~INDEX 1 0:8:0 | track 2 does not start after track 1
          FILE a~TRACK 1~INDEX 1 0:00:00~TRAK 2~INDEX 1 0:8:0  | line 5: track 1 has a second INDEX 01
          FILE a~TRACK 1~TITLE x                               | track 1 has no INDEX 01
          Some words                                           | it has no TRACK
          """)
  void aFaultIsNamed(String sheet, String message) {
    assertThatThrownBy(() -> CueSheet.read(sheet.replace('~', '\n').getBytes(UTF_8), ""))
        .hasMessageContaining(message);
  }
}
