package mosaic.authoring.formats;

import static mosaic.testing.XmlFiles.first;
import static mosaic.testing.XmlFiles.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.testing.Signals;
import mosaic.testing.XmlFiles;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class RekordboxWriterTest {
  @Property(seed = "22", tries = 200)
  void everyBeatComesBackWithinAMillisecondInItsPlace(@ForAll long seed) {
    var random = new Random(seed);
    var beats = new ArrayList<Beat>();
    double time = random.nextDouble();
    double period = random.nextDouble(0.2, 1.5);
    double drift = random.nextBoolean() ? 0 : random.nextDouble(0.01);
    for (int place = random.nextInt(1, 5); beats.size() < 300; ) {
      beats.add(new Beat(time, place));
      time += period * (1 + drift * random.nextGaussian()) * (random.nextInt(99) == 0 ? 1.7 : 1);
      place = random.nextInt(50) == 0 ? 1 : place % 4 + 1;
    }
    byte[] xml = RekordboxWriter.write("/a.wav", Signals.metadata(new BeatGrid(beats), "C"));

    List<Beat> read =
        AnnotationReader.read("", xml, ImportHints.NONE).get(0).content().grid().beats();
    for (int i = 0; i < beats.size(); i++) {
      assertThat(read.get(i).time()).isCloseTo(beats.get(i).time(), within(0.001));
      assertThat(read.get(i).place()).isEqualTo(beats.get(i).place());
    }
  }

  @Test
  void aSteadySongHasOneMarkAndItsNamesStayText() {
    String name = "\"/><TRACK Name=\"&x;夜";
    List<Beat> beats =
        IntStream.range(0, 900)
            .mapToObj(i -> new Beat(0.25 + i * 60 / 127.98, (i + 2) % 4 + 1))
            .toList();
    SongMetadata song =
        Signals.metadata(new BeatGrid(beats), "Bb minor")
            .named(name, "A\1B")
            .withSections(List.of(new Section(15.25, name, null)));

    Element xml = first(XmlFiles.rootOf(RekordboxWriter.write("/é 5%+#?.mp3", song)), "COLLECTION");
    assertThat(values(xml, "TEMPO", "Inizio", "Bpm", "Battito")).containsExactly("0.250 127.98 3");
    assertThat(values(xml, "POSITION_MARK", "Start", "Name")).containsExactly("15.250 " + name);
    assertThat(values(xml, "TRACK", "Name", "Artist", "Tonality", "Location"))
        .containsExactly(name + " A B Bbm file://localhost/%C3%A9%205%25%2B%23%3F.mp3");
  }

  @Test
  void aFolderIsAFullPathOnAnySystem() {
    assertThat(Stream.of(" '/Users/ann/' ", "C:\\", "\\\\nas\\music", ""))
        .map(typed -> DjFolder.parse(typed).resolve("a.mp3"))
        .containsExactly("/Users/ann/a.mp3", "C:/a.mp3", "//nas/music/a.mp3", "/a.mp3");
    for (String typed : List.of("~/Music", "Music", "/a\0b")) {
      assertThatThrownBy(() -> DjFolder.parse(typed)).hasMessageContaining("full path");
    }
  }
}
