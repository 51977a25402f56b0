package mosaic.audio.tags;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.testing.TagBytes.ape;
import static mosaic.testing.TagBytes.ascii;
import static mosaic.testing.TagBytes.chunk;
import static mosaic.testing.TagBytes.id3v1;
import static mosaic.testing.TagBytes.id3v2;
import static mosaic.testing.TagBytes.info;
import static mosaic.testing.TagBytes.joined;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SongNameTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "雨の日曜日, Shift_JIS",
    "東京物語, Shift_JIS",
    "我们的明天, GBK",
    "我們的明天, Big5",
    "바다의 노래, EUC-KR",
    "Το τραγούδι της νύχτας, windows-1253",
    "Зимняя дорога, windows-1251",
    "Żółta łódź, windows-1250",
    "Hääyö à São Tomé, windows-1252",
    "¿Qué pasó?, windows-1252",
    "Zoë, UTF-8"
  })
  void aCodePageIsToldFromTheText(String title, String charset) {
    assertThat(titleOf(title.getBytes(Charset.forName(charset)), "01.mp3")).isEqualTo(title);
  }

  @ParameterizedTest
  @CsvSource({"Ağır Şarkı, windows-1254", "Příběh, windows-1250", "ليلة, windows-1256", "海風, Big5"})
  void theFilesNameSettlesTheCodePage(String title, String charset) {
    assertThat(titleOf(title.getBytes(Charset.forName(charset)), "07 - " + title + ".mp3"))
        .isEqualTo(title);
  }

  @ParameterizedTest
  @ValueSource(strings = {"?????", "??? ?? (Live)", "Track 07", "AudioTrack 01", "ab\uFFFDc", "  "})
  void nonsenseLosesToTheFilesName(String title) {
    assertThat(titleOf(title.getBytes(UTF_8), "Tide.mp3")).isEqualTo("Tide");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Ana &quot;A.B&quot; &amp; Ren&eacute;e&#39;s | Ana "A.B" & Renée's
          R&B; &notes; &amp                            | R&B; &notes; &amp
          Itâ€™s CafÃ©                                 | It’s Café
          Mot?rboot                                    | Motörboot
          Why??                                        | Why??
          ÷                                            | ÷
          """)
  void whatProgramsDidToATitleIsUndone(String tag, String title) {
    assertThat(titleOf(tag.getBytes(UTF_8), "01 Motörboot.mp3")).isEqualTo(title);
  }

  @Test
  void theFirstTagThatMakesSenseWins() throws IOException {
    byte[] sound = new byte[500];
    byte[] wav = ascii("RIFF\0\0\0\0WAVE");

    assertThat(titleIn(id3v2(ascii("New")), sound, ape("Old"), id3v1(ascii("Older"))))
        .isEqualTo("New");
    assertThat(titleIn(id3v2(ascii("???")), sound, ape("夜の歌"), id3v1(ascii("Yo"))))
        .isEqualTo("夜の歌");
    assertThat(titleIn(id3v2(ascii("Track 1")), sound, id3v1(ascii("Tide")))).isEqualTo("Tide");
    assertThat(titleIn(wav, info(ascii("Old")), chunk("id3 ", id3v2(ascii("New")))))
        .isEqualTo("New");
    assertThat(titleIn(wav, chunk("id3 ", id3v2(ascii("??"))), info(ascii("Tide"))))
        .isEqualTo("Tide");
  }

  private String titleIn(byte[]... parts) throws IOException {
    Path file = Files.write(folder.resolve("a.mp3"), joined(parts));
    return SongName.of(TagBlocks.around(file, List.of()), "a.mp3").title();
  }

  private static String titleOf(byte[] tag, String fileName) {
    return SongName.of(List.of(new RawTag(tag, new byte[0])), fileName).title();
  }
}
