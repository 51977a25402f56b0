package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import mosaic.io.BadInputException;
import mosaic.music.MetadataLayer;
import mosaic.music.SongInfo;
import mosaic.testing.Songs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, "~" ends a line and "→" is a tab. */
class ReadingTest {
  private static final String REKORDBOX =
      """
      <DJ_PLAYLISTS><COLLECTION>
        <TRACK Name="Horn" TotalTime="5" Tonality=""/>
        <TRACK Name="Tide" Artist="Band" TotalTime="4" Tonality="8A" Location="file:///a/My%20Tide+1.mp3">
          <TEMPO Inizio="0.1" Bpm="60.00" Metro="4/4" Battito="4"/>
          <TEMPO Inizio="2.101" Bpm="120.00" Metro="4/4" Battito="2"/>
        </TRACK>
      </COLLECTION><PLAYLISTS><TRACK Key="2"/></PLAYLISTS></DJ_PLAYLISTS>
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5 2.25 Bb:min7~2.25 61.5 F#:min~61.5 63 C:maj/3",
        "0.5→Bbm7~2.25→F♯m~61.5→C/E~",
        "\uFEFFMy song~# a comment~~61.5 63 C/E\r~0.5 2.25 Bbm7\r~2.25 61.5 F#m\r~",
        "0,5;2,25;Bbm7~2,25;61,5;F#m~61,5;63;C/E~;;",
        "0,5 2,25 Bbm7~2,25 61,5 F#m~61,5 63 C/E",
        "0.5, 2.25, \"Bbm7\"~2.25, 61.5, \"F#m\"~61.5, 63, \"C/E\"",
        "Chord,Start (ms)~Bbm7,500~F#m,2250~C/E,61500",
        "500→2250→Bbm7~2250→61500→F#m~61500→63000→C/E",
        "500.0→Bbm7~2250.0→F#m~61500.0→C/E",
        "500 ms,2250 ms,Bbm7~2250 ms,61500 ms,F#m~61500 ms,63000 ms,C/E",
        "0.5 s 2.25 s Bbm7~2.25 s 61.5 s F#m~61.5 s 63 s C/E",
        "500;2 250;Bbm7~2 250;61 500;F#m~61 500;63 000;C/E",
        "500;Bbm7~2.250;F#m~61.500;C/E",
        "start,chord~[ms],~500,Bbm7~\"2,250\",F#m~\"61,500\",C/E",
        "ms,chord~500,Bbm7~2250,F#m~61500,C/E",
        "Start (µs);Chord~500000;Bbm7~2250000;F#m~61500000;C/E",
        "start_s,duration_ms,label~0.5,1750,Bbm7~2.25,59250,F#m~61.5,1500,C/E",
        "#,Name,Start,End~R1,Bbm7,0:00.500,0:02.250~R2,F#m,0:02.250,1:01.500~R3,C/E,1:01.500,1:03.000",
        "1~00:00:00,500 --> 00:00:02,250~Bbm7~~2~00:00:02,250 -->"
            + " 00:01:01,500~<i>F#m</i>~3~00:01:01,500 --> 00:01:03,000~C/E",
        "WEBVTT~~NOTE mine~~00:00.500 --> 00:02.250 align:left~Bbm7~~00:02.250 -->"
            + " 01:01.500~F#m~~01:01.500 --> 01:03.000~C/E",
        "0:00.500 Bbm7~0:02.250 F#m~1:01.500 C/E",
        "0.5 2.2500001 Bbm7~2.25 2.25 G~2.25 61.4999999 F#m~61.5 63 C/E~63 end",
        "\"song.wav\",0.5,1.75,\"Bbm7\"~,2.25,59.25,\"F#m\"~,61.5,1.5,\"C/E\"",
        "0.5→2.25→Bbm7~\\→100.0→200.0~2.25→61.5→F#m~61.5→63→C/E"
      })
  void oneListOfChordsHoweverItIsSaved(String file) {
    assertThat(Songs.shown(read(file).content(), MetadataLayer.CHORDS))
        .isEqualTo("0.5 Bb:min7, 2.25 F#:min, 61.5 C:maj/3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0.5  4~1.0  1~1.5  2                      | BEATS    | 0.5 4, 1 1, 1.5 2
          0.5→1→1~1→2→1~1.5→1→2                     | BEATS    | 0.5 1, 1 2, 1.5 1
          0.5,"1.1"~1.1,"1.2"~1.6,"2.1"             | BEATS    | 0.5 1, 1.1 2, 1.6 1
          0,512~1,024                               | BEATS    | 0.512 0, 1.024 0
          500,1~1000,2                              | BEATS    | 0.5 1, 1 2
          0.5,"120.2 bpm"~1,"119.9 bpm"             | BEATS    | 0.5 0, 1 0
          1→1→B~1.5→1.5→B~2→2→B                     | BEATS    | 1 0, 1.5 0, 2 0
          1000→T~1500→T~2000→T                      | BEATS    | 1 0, 1.5 0, 2 0
          1→1→Label 01~1.5→1.5→Label 02             | BEATS    | 1 0, 1.5 0
          time (ms)~2000~4000~6000                  | BEATS    | 2 0, 4 0, 6 0
          downbeat_time~1~5~9                       | BEATS    | 1 0, 5 0, 9 0
          0 2 B~2 4 B~4 6 B                         | CHORDS   | 0 B:maj, 2 B:maj, 4 B:maj
          0 A~2000 B~4000 E                         | CHORDS   | 0 A:maj, 2 B:maj, 4 E:maj
          time,chord~0,A major~2,B minor            | CHORDS   | 0 A:maj, 2 B:min
          Keys of my song~0 A~20 B                  | KEYS     | 0 A major, 20 B major
          0 Intro~16 A~32 A~48 B~64 Outro           | SECTIONS | 0 Intro, 16 A, 32 A, 48 B, 64 Outro
          0 Intro~4000 A~8000 B~12000 A             | SECTIONS | 0 Intro, 4 A, 8 B, 12 A
          0 A~16 A'~32 B~48 C2                      | SECTIONS | 0 A, 16 A', 32 B, 48 C2
          time (s)~0~200~400                        | SECTIONS | 0 part 1, 200 part 2, 400 part 3
          // times in ms~0 intro~900 verse          | SECTIONS | 0 intro, 0.9 verse
          Ms. Jackson~0 intro~900 verse             | SECTIONS | 0 intro, 900 verse
          start (min),label~0,intro~1.5,verse       | SECTIONS | 0 intro, 90 verse
          0 1 C~2 3 G:7                             | CHORDS   | 0 C:maj, 1 N, 2 G:7
          0→1→Silence~1→9→Key→Bb                    | KEYS     | 0 null, 1 Bb major
          0→A~20→A:minor                            | KEYS     | 0 A major, 20 A minor
          0,9,"Ab major"~1.5,16,"Eb / D# minor"     | KEYS     | 0 Ab major, 1.5 D# minor
          ０．５,"up~on"~9,out | SECTIONS | 0.5 up on, 9 out
          0 intro~8.5 verse 2~20 end                | SECTIONS | 0 intro, 8.5 verse 2
          0→Silence~1→A~20→B~40→End                 | SECTIONS | 0 Silence, 1 A, 20 B
          0→A, Intro, (piano, a~4→b~9→B, c~20→End   | SECTIONS | 0 Intro, 9 B
          1→1→9→head, cl~10→1→5→solo                | SECTIONS | 1 head, cl, 10 solo
          segment_start;segment_end;label;who~0;9;solo;cl | SECTIONS | 0 solo
          6.6→6.6→~24.1→24.1→                       | SECTIONS | 6.6 part 1, 24.1 part 2
          """)
  void theKindIsRecognised(String file, MetadataLayer layer, String expected) {
    Annotation annotation = read(file);
    assertThat(annotation.layers()).containsExactly(layer);
    assertThat(Songs.shown(annotation.content(), layer)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16, サビ",
    "UTF-16LE, café",
    "Shift_JIS, サビ",
    "Shift_JIS, 間奏",
    "windows-1251, припев",
    "GBK, 前奏和主歌",
    "windows-1252, entrée"
  })
  void labelsSurviveTheirEncoding(String encoding, String label) {
    byte[] bytes = ("0\t" + label + "\r\n9\tverse\r\n").getBytes(Charset.forName(encoding));
    assertThat(
            AnnotationReader.read("", bytes, ImportHints.NONE)
                .get(0)
                .content()
                .sections()
                .get(0)
                .label())
        .isEqualTo(label);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          0 1 C:maj~~1 2 H:min~2 3 G:7         ¦ line 3: "H:min" is not
          0 1 C:maj~1 x G:7~2 3 G:7            ¦ line 2: "x G:7" is not a time
          O.5 1.0 C:maj~1 2 G:7~2 3 G:7        ¦ line 1: "O.5" is not a time
          0 1 C:maj~1 2 G:7~2 3 F:7~4 3.5 G:7  ¦ line 4: it ends before it starts
          0.5 1~1 2~1.5 x~2 1~2.5 2            ¦ line 3: "x" is not a beat's place
          #VALUE!,1,C~1,2,G:7~2,3,G:7 ¦ line 1: "#VALUE!" is not a time
          NaN→intro~9→verse~20→chorus          ¦ line 1: "NaN" is not a time
          0.5→1→1~→2→1~1.5→3→1~2→4→1           ¦ line 2: a time is missing
          0 A~20 B~40 A                        ¦ its labels could be chords, keys or sections
          about 500,900,C~900,1800,G7          ¦ line 1: "about 500" is not a time
          0s intro~9000ms verse                ¦ its times are in s and ms
          frame,label~0,intro~441000,verse     ¦ the unit of its times is samples or frames
          0 C~88200 G7~176400 F                ¦ the unit of its times is unclear
          start (beats),chord~0,C~4,G7         ¦ its times are in beats
          1~00:00:01,000 --> 00:00:0x,000~A    ¦ line 2: "00:00:0x,000" is not a time
          {"format": "mosaic-metadata", "version": 1, "song": {"tuning": NaN}} ¦ it is not JSON
          0→A, | C:7 | F:7 | G:7 |             ¦ it is a chord chart
          <NML VERSION="19"/>                  ¦ none of its tracks has a beat grid
          BZh91AY                              ¦ it is compressed
          Just some words                      ¦ it is text with no list of times
          <sv><data></sv>                      ¦ line 1: it is not XML
          <!DOCTYPE sv [<!ENTITY a "b">]><sv/> ¦ it declares XML entities
          """)
  void aFaultIsNamed(String file, String message) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aHintOrTheNameSettlesBareLetters() {
    byte[] letters = "0 A\n20 B".getBytes(UTF_8);
    assertThat(
            AnnotationReader.read("", letters, ImportHints.of(MetadataLayer.KEYS)).get(0).layers())
        .containsExactly(MetadataLayer.KEYS);
    assertThat(AnnotationReader.read("x_segments.txt", letters, ImportHints.NONE).get(0).layers())
        .containsExactly(MetadataLayer.SECTIONS);
  }

  @Test
  void aDocumentTypeIsNeverFetched(@TempDir Path folder) throws IOException {
    Path broken = Files.writeString(folder.resolve("sv.dtd"), "<<< this would not parse");
    Annotation layer =
        read(
            "<!DOCTYPE sv SYSTEM \""
                + broken.toUri()
                + "\"><sv><model sampleRate=\"100\" dataset=\"2\"/>"
                + "<dataset id=\"2\"><point frame=\"50\" label=\"B:9\"/></dataset></sv>");
    assertThat(Songs.shown(layer.content(), MetadataLayer.CHORDS)).isEqualTo("0.5 B:9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!ENTITY a SYSTEM '%s'>",
        "<!ENTITY %% a SYSTEM '%s'> %%a;",
        "<!ENTITY b '%s'><!ENTITY a '&b;&b;'>"
      })
  void noEntityIsReadOrExpanded(String declaration, @TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "hush");
    String file = "<!DOCTYPE sv [" + declaration.formatted(secret.toUri()) + "]><sv>&a;</sv>";

    assertThatThrownBy(() -> read(file))
        .hasMessage("it declares XML entities, which are not accepted");
  }

  @Test
  void rekordboxMarksBecomeAGridAndTheTrackIsMatchedToItsSong() {
    Annotation track = read(REKORDBOX);
    assertThat(Songs.shown(track.content(), MetadataLayer.BEATS))
        .isEqualTo("0.1 4, 1.1 1, 2.101 2, 2.601 3, 3.101 4, 3.601 1");
    assertThat(Songs.shown(track.content(), MetadataLayer.KEYS)).isEqualTo("0 A minor");
    assertThat(track.likenessTo("x/my tide+1.flac", SongInfo.of(4.6, 0))).isPositive();
    assertThat(track.likenessTo("01.mp3", SongInfo.of(4.6, 0).named("TIDE", "band"))).isPositive();
    assertThat(track.likenessTo("01.mp3", SongInfo.of(4.6, 0).named("Tide", "Others"))).isZero();
    assertThat(track.likenessTo("My Tide+1.mp3", SongInfo.of(60, 0))).isZero();
  }

  @Test
  void jamsGivesItsKnownNamespacesAndNamesTheRest() {
    Annotation jams =
        read(
            """
            {"file_metadata": {"title": "Tide", "duration": 9}, "annotations": [
              {"namespace": "onset", "data": []},
              {"namespace": "beat_position", "data": [
                {"time": 0.5, "duration": 0, "value": {"position": 3, "num_beats": 3, "beat_units": 4}}]},
              {"namespace": "chord", "data": [{"time": 0, "duration": 2, "value": "G:maj"}]}]}
            """);
    assertThat(Songs.shown(jams.content(), MetadataLayer.BEATS)).isEqualTo("0.5 3");
    assertThat(Songs.shown(jams.content(), MetadataLayer.METERS)).isEqualTo("0 3/4");
    assertThat(Songs.shown(jams.content(), MetadataLayer.CHORDS)).isEqualTo("0 G:maj, 2 N");
    assertThat(jams.notes()).singleElement().asString().endsWith("onset");
  }

  @Test
  void jamsMayHaveNaNAsPythonWritesIt() {
    Annotation jams =
        read(
            """
            {"file_metadata": {"duration": NaN}, "annotations": [{"namespace": "beat", "data": [
              {"time": 0.5, "duration": NaN, "value": NaN, "confidence": NaN},
              {"time": 1.0, "duration": 0.0, "value": 1.0, "confidence": -Infinity}]}]}
            """);

    assertThat(Songs.shown(jams.content(), MetadataLayer.BEATS)).isEqualTo("0.5 0, 1 1");
  }

  private static Annotation read(String file) {
    byte[] bytes = file.replace('~', '\n').replace('→', '\t').getBytes(UTF_8);
    return AnnotationReader.read("", bytes, ImportHints.NONE).get(0);
  }
}
