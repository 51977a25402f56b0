package mosaic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.io.json.Json;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataJson;
import mosaic.testing.DjFiles;
import mosaic.testing.Programs;
import mosaic.testing.Signals;
import mosaic.testing.Songs;
import mosaic.testing.TagBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertTest {
  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  @Test
  void aLayerIsChosenByKindOrByNameAndCanBeShifted() throws IOException {
    Files.write(
        folder.resolve("in.dat"), Json.readable(MetadataJson.write(Songs.ofChords("C Am"))));
    assertThat(convert("out.txt", "--kind", "beats", "--offset", "0.5")).isZero();
    assertThat(Files.readString(folder.resolve("out.txt")))
        .startsWith("0.500000\t1\n1.500000\t2\n");
    assertThat(convert("keys.lab")).isZero();
    assertThat(folder.resolve("keys.lab")).hasContent("0.000000\t8.000000\tC:major");
    assertThat(convert("out.lab", "--kind", "sections")).isEqualTo(1);
    assertThat(err.toString()).contains("in.dat: it has no sections");
  }

  @Test
  void rekordboxXmlNamesTheSongsFile() throws IOException {
    Files.writeString(folder.resolve("in.dat"), "0.5 1\n1.0 2\n1.5 3\n2.0 4\n2.5 1\n");
    Path out = folder.resolve("out.xml");

    assertThat(convert("out.xml")).isZero();
    assertThat(err.toString()).contains("give its path with --song");
    assertThat(convert("out.xml", "--song", "C:\\Music\\a.mp3")).isZero();
    assertThat(out).content().contains("file://localhost/C:/Music/a.mp3", "Bpm=\"120.00\"");
    Files.createFile(folder.resolve("in.wav"));
    assertThat(convert("out.xml")).isZero();
    assertThat(out).content().contains(folder.getFileName() + "/in.wav");

    Files.writeString(folder.resolve("in.dat"), "0 2 C:maj\n2 4 G:7\n");
    assertThat(convert("out.xml")).isEqualTo(1);
    assertThat(err.toString()).contains("it has only chords");
  }

  @Test
  void aBadRowLeavesTheOldFileAlone() throws IOException {
    Files.writeString(folder.resolve("in.dat"), "0 1 C:maj\n1 2 G:7\n2 3 Q\n");
    Path out = Files.writeString(folder.resolve("out.json"), "old");
    assertThat(convert("out.json")).isEqualTo(1);
    assertThat(err.toString()).contains("in.dat: line 3: \"Q\" is not a chord");
    assertThat(out).hasContent("old");
    assertThat(convert("out.docx")).isEqualTo(2);
  }

  @Test
  void aFileThatIsNamedAfterAKindGetsNoOther() throws IOException {
    Files.writeString(folder.resolve("in.dat"), "0 2 C:maj\n2 4 G:7\n");

    assertThat(convert("out.beats")).isEqualTo(1);
    assertThat(convert("out.beats", "--kind", "chords")).isEqualTo(1);
    assertThat(convert("out.keys.lab")).isEqualTo(1);
    assertThat(err.toString()).contains("it has no beats, only chords");
    assertThat(folder.toFile().list()).containsExactly("in.dat");
    assertThat(convert("The Black Keys.lab")).isZero();
  }

  @Test
  void aLayersFramesAreAtTheSongsRate() throws IOException {
    Path in = Files.writeString(folder.resolve("in.dat"), "sample,beat\n48000,1\n72000,2\n");
    Path layer = folder.resolve("out.svl");

    assertThat(convert("out.svl", "--rate", "48000")).isZero();
    assertThat(layer).content().contains("sampleRate=\"48000\"", "frame=\"72000\"");

    Files.copy(layer, in, StandardCopyOption.REPLACE_EXISTING);
    assertThat(convert("out.svl", "--offset", "1")).isZero();
    assertThat(layer).content().contains("sampleRate=\"48000\"", "frame=\"120000\"");

    Programs.ffmpeg("-f lavfi -i sine=r=96000:d=1 {}", folder.resolve("in.wav"));
    assertThat(convert("out.svl")).isZero();
    assertThat(layer).content().contains("sampleRate=\"96000\"", "frame=\"144000\"");
  }

  @Test
  void seratosGridIsReadFromASongAndMovedOntoItsAttacksUnlessAnOffsetIsGiven() throws IOException {
    // The tags have beats at 0.25, 1.25, 2.25 and 3.25 s.
    List<Beat> early = Stream.of(0.224, 1.224, 2.224, 3.224).map(it -> new Beat(it, 0)).toList();
    float[] hits = Signals.hits(new BeatGrid(early), 3.5);
    Path wav = Signals.writeWav(folder.resolve("a.wav"), Pcm.of(Pcm.MIX_RATE, hits, hits));
    Path mp3 = folder.resolve("a.mp3");
    Programs.ffmpeg("-i {} -id3v2_version 0 {}", wav, mp3);
    Files.write(
        folder.resolve("in.dat"), TagBytes.joined(DjFiles.seratoId3(), Files.readAllBytes(mp3)));

    assertThat(convert("out.beats")).isZero();
    String first = Files.readString(folder.resolve("out.beats")).split("\t", -1)[0];
    assertThat(Double.parseDouble(first)).isBetween(0.222, 0.226);
    assertThat(convert("out.beats", "--offset", "0")).isZero();
    assertThat(folder.resolve("out.beats")).content().startsWith("0.250000\t4\n");
  }

  private int convert(String out, String... options) {
    var words =
        new ArrayList<>(
            List.of(
                "convert", folder.resolve("in.dat").toString(), folder.resolve(out).toString()));
    words.addAll(List.of(options));
    return Mosaic.run(
        new PrintWriter(new StringWriter()),
        new PrintWriter(err, true),
        words.toArray(String[]::new));
  }
}
