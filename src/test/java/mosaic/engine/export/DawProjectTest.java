package mosaic.engine.export;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Recipes.track;
import static mosaic.testing.XmlFiles.all;
import static mosaic.testing.XmlFiles.first;
import static mosaic.testing.XmlFiles.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.SongAudio;
import mosaic.io.Progress;
import mosaic.io.json.UnknownFields;
import mosaic.music.MasterBeat;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.recipe.Marker;
import mosaic.recipe.Recipe;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import mosaic.testing.XmlFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;

class DawProjectTest {
  private static final String MASTER = "'bpm': 120, 'levelling': false";
  private static final SongMetadata SONG =
      Signals.metadata(Signals.grid(120, 40, 0), "C")
          .withSections(List.of(new Section(0, "verse", null), new Section(8, "chorus", null)));

  /** Quiet enough to leave the limiter idle. */
  private static final SongAudio SOUND =
      SongAudio.of(Pcm.of(MIX_RATE, Signals.tone(317, 22, 0.05), Signals.tone(523, 22, 0.05)));

  @TempDir Path folder;

  static Stream<Recipe> remixes() {
    String changes =
        ", 'tempoChanges': [{'at': {'bar': 2}, 'bpm': 131, 'ramp': true},"
            + " {'at': {'bar': 2, 'beat': 3}, 'bpm': 97}]";
    String two = block(1, 2, 4, "'fadeOut': 1") + ", " + block(2, 5, 4, "'crossfade': 1");
    return Stream.of(
        Recipes.of(
            MASTER + changes + ", 'volume': -2",
            trackWith("'volume': -4, 'pan': 0.4", two),
            trackWith("'mute': true", block(1, 1, 4))),
        Recipes.of(
            MASTER + changes + ", 'meter': '6/8', 'volume': 7",
            trackWith("'volume': 8", block(1, 2, 2, "'fadeIn': 1"), block(2, 3, 4, "'loop': 1"))),
        Recipes.of(
            MASTER,
            trackWith("'echo': 0.4, 'reverb': 0.3, 'pan': -0.7, 'low': -9", two, block(9, 3, 2)),
            trackWith("'polish': true", block(1, 2, 4, "'fadeIn': 2"), block(2, 4, 4))));
  }

  @ParameterizedTest
  @MethodSource("remixes")
  void theClipsLaidOutByTheirOwnTimesAddUpToTheMix(Recipe recipe) throws Exception {
    assertAddsUp(recipe);
  }

  @Test
  void anyArrangementOfCutsFadesAndOverlapsAddsUp() throws Exception {
    var random = new Random(22);
    double[] lengths = {0, 0, 1 / 64.0, 0.25, 0.5, 1};
    DoubleSupplier length = () -> lengths[random.nextInt(lengths.length)];
    for (int remix = 0; remix < 25; remix++) {
      var blocks = new ArrayList<String>();
      double at = length.getAsDouble();
      for (int i = 0; i < 6; i++) {
        double beats = Math.max(1 / 64.0, length.getAsDouble());
        blocks.add(
            ("{'song': 'a', 'at': {'bar': %s, 'beat': %s}, 'from': {'bar': 2}, 'beats': %s,"
                    + " 'fadeIn': %s, 'fadeOut': %s, 'crossfade': %s, 'nudge': %s}")
                .formatted(
                    1 + (int) at / 4,
                    1 + at % 4,
                    beats,
                    length.getAsDouble() / 2,
                    length.getAsDouble() / 2,
                    random.nextInt(4) == 0 ? 0.25 : 0,
                    random.nextInt(4) == 0 ? random.nextInt(-2, 3) / 32.0 : 0));
        at += beats + (random.nextBoolean() ? 0 : length.getAsDouble());
      }
      assertAddsUp(Recipes.of(MASTER, track(blocks.toArray(String[]::new))));
    }
  }

  @Test
  void eachBlockIsANamedAndColouredClipWithItsFades() throws IOException {
    Element project =
        export(
                Recipes.of(
                    MASTER,
                    trackWith(
                        "'name': 'Band', 'volume': -20, 'pan': -0.5",
                        block(1, 1, 4, "'fadeIn': 1"),
                        block(2, 6, 4, "'fadeOut': 2")),
                    track(block(2, 1, 4, "'fadeIn': 1").replace("'a'", "'b'"))))
            .project();

    assertThat(values(project, "Track", "name")).containsExactly("Band", "Track 2", "Master");
    assertThat(values(project, "Volume", "value")).containsExactly("0.1", "1", "1");
    assertThat(values(project, "Pan", "value")).containsExactly("0.25", "0.5", "0.5");
    assertThat(values(project, "Clip", "name", "time", "duration", "fadeInTime", "fadeOutTime"))
        .containsExactly(
            "a.wav, verse 0 4 0.5 0", "a.wav, chorus 4 4 0 1", "b.wav, verse 4 4 0.5 0");
    List<String> colours = values(project, "Clip", "color");
    assertThat(colours.get(0))
        .matches("#\\p{XDigit}{6}")
        .isEqualTo(colours.get(1))
        .isNotEqualTo(colours.get(2));
  }

  @Test
  void compoundTimeIsInQuarterNotesAndTitlesStayText() throws IOException {
    String title = "<a b=\"c\">&amp; ]]>\n夜🎵";
    DawPlayer file =
        export(
            Recipes.of("'bpm': 60, 'meter': '6/8'", track(block(1, 1, 4)))
                .withTitle(title + "\0")
                .withMarkers(
                    List.of(new Marker("m", new MasterBeat(2), title, UnknownFields.NONE))));

    assertThat(values(file.project(), "Tempo", "value")).containsExactly("90");
    assertThat(values(file.project(), "TimeSignature", "numerator", "denominator"))
        .containsExactly("6 8");
    assertThat(values(file.project(), "Marker", "time", "name")).containsExactly("3 " + title);
    assertThat(first(XmlFiles.rootOf(file.file("metadata.xml")), "Title").getTextContent())
        .isEqualTo(title + " ");
  }

  @Test
  void aMutedTrackKeepsItsClipsAndACrossfadeTakesASecondTrack() throws IOException {
    DawPlayer file =
        export(
            Recipes.of(
                MASTER,
                trackWith("'mute': true", block(1, 1, 4), block(2, 5, 4, "'crossfade': 2"))));

    assertThat(values(file.project(), "Track", "name"))
        .containsExactly("Track 1", "Track 1 (overlap 1)", "Master");
    assertThat(values(file.project(), "Mute", "value")).containsExactly("true", "true", "false");
    assertThat(values(file.clipsOf(all(file.project(), "Track").get(1)).get(0), "Warp", "time"))
        .containsExactly("0", "5");
    assertThat(values(file.project(), "Clip", "time", "fadeInTime", "fadeOutTime"))
        .containsExactly("0 0 1", "3 1 0");
  }

  @Test
  void tooMuchSoundIsRefusedBeforeAnyIsRendered() {
    String longest = track(block(1, 1, 3 * 7200, "'loop': 4"));
    assertThatThrownBy(() -> export(Recipes.of(MASTER, longest, longest, longest)))
        .hasMessageContaining("at most 8 hours in all");
    assertThatThrownBy(() -> export(Recipes.of(MASTER, track(block(1, 1, 22_000, "'loop': 4")))))
        .hasMessageContaining("at most 3 hours");
    assertThat(folder).isEmptyDirectory();
  }

  private void assertAddsUp(Recipe recipe) throws Exception {
    Mix mix = Renders.mix(recipe, SOUND, SONG);
    Pcm wanted = Renders.read(mix.from(0), mix.frames());
    float[][] played = export(recipe).play((int) mix.frames());
    for (int side = 0; side < 2; side++) {
      float[] truth = Signals.channel(wanted, side);
      assertThat(Signals.peak(truth)).isGreaterThan(0.01);
      assertThat(Signals.peak(Signals.minus(played[side], truth)))
          .as("%s", recipe.tracks())
          .isLessThan(1e-4);
    }
  }

  private DawPlayer export(Recipe recipe) throws IOException {
    Path file = folder.resolve("remix.dawproject");
    var songs = new HashMap<>(recipe.songs());
    songs.replaceAll((name, song) -> song.withMetadata(SONG));
    new DawProject(Renders.mix(recipe.withSongs(songs), SOUND, SONG)).save(file, Progress.NONE);
    return new DawPlayer(file);
  }

  private static String trackWith(String settings, String... blocks) {
    return "{" + settings + ", 'blocks': [" + String.join(", ", blocks) + "]}";
  }
}
