package mosaic.engine.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Recipes.track;
import static mosaic.testing.XmlFiles.values;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import mosaic.audio.CueSheet;
import mosaic.audio.Pcm;
import mosaic.authoring.formats.DjFolder;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.Mixdown;
import mosaic.engine.mix.SongAudio;
import mosaic.io.json.UnknownFields;
import mosaic.music.MasterBeat;
import mosaic.recipe.BarRange;
import mosaic.recipe.Marker;
import mosaic.recipe.Recipe;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import mosaic.testing.XmlFiles;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class DjCuesTest {
  /** Bar 17 is at 32 s, and bar 21 at 38.4 s. */
  private static final Recipe RECIPE =
      Recipes.of(
              "'bpm': 120, 'key': 'F#', 'scale': 'minor', 'tempoChanges': [{'at': {'bar': 17},"
                  + " 'bpm': 150}]",
              track(block(1, 1, 32), block(10, 1, 48)),
              track(block(21, 1, 16).replace("'a'", "'b'")))
          .withMarkers(List.of(new Marker("m", new MasterBeat(64), "Drop", UnknownFields.NONE)));

  @Test
  void theGridIsTheTempoMapAndTheCuesAreMarkersAndSongs() {
    Element xml = XmlFiles.rootOf(file(RECIPE, null, "set.rekordbox.xml"));

    assertThat(values(xml, "TEMPO", "Inizio", "Bpm", "Metro", "Battito"))
        .containsExactly("0.000 120.00 4/4 1", "32.000 150.00 4/4 1");
    assertThat(values(xml, "POSITION_MARK", "Start", "Name"))
        .containsExactly("0.000 a.wav", "32.000 Drop", "38.400 b.wav");
    assertThat(values(xml, "TRACK", "Tonality", "Location"))
        .startsWith("F#m file://localhost/D:/My%20Sets/set.flac");
  }

  @Test
  void aRangeOfBarsCountsFromItsOwnStart() {
    var bars = new BarRange(16, 22);

    assertThat(values(XmlFiles.rootOf(file(RECIPE, bars, "set.rekordbox.xml")), "TEMPO", "Inizio"))
        .containsExactly("0.000", "2.000");
    assertThat(CueSheet.read(file(RECIPE, bars, "set.cue"), ""))
        .containsExactly(
            new CueSheet.Entry("set.flac", 1, "a.wav", "", 0),
            new CueSheet.Entry("set.flac", 2, "b.wav", "", 630));
  }

  @Test
  void aTitleCannotAddALineToTheCueSheet() {
    byte[] sheet = file(RECIPE.withTitle("夜\"\r\nFILE \"x\" WAVE\u2028"), null, "set.cue");

    assertThat(new String(sheet, UTF_8).lines())
        .contains("TITLE \"夜' FILE 'x' WAVE \"", "    INDEX 01 00:38:30")
        .filteredOn(line -> line.startsWith("FILE"))
        .containsExactly("FILE \"set.flac\" WAVE");
  }

  private static byte[] file(Recipe recipe, @Nullable BarRange bars, String name) {
    var silence = SongAudio.of(Pcm.of(Pcm.MIX_RATE, new float[100], new float[100]));
    Mix mix = Renders.mix(recipe, silence, Signals.metadata(Signals.grid(120, 8, 0), "C"));
    var cues = new DjCues(Mixdown.of(mix, bars));
    return requireNonNull(cues.filesFor("set.flac", DjFolder.parse("\"D:\\My Sets\\\"")).get(name));
  }
}
