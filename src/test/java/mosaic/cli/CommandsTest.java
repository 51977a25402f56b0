package mosaic.cli;

import static mosaic.testing.Programs.ffmpeg;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Recipes.track;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.demo.DemoScore;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.music.MetadataJson;
import mosaic.music.Singing;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.SongRef;
import mosaic.testing.Programs;
import mosaic.testing.Programs.Result;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CommandsTest {
  private static final DemoScore SONG = Signals.song("Commands", 112, "E");
  private static final Pcm SOUND = SONG.render();

  @TempDir Path library;
  @TempDir Path work;
  private Path song;
  private Path out;

  @BeforeEach
  void makeSong() {
    song = Signals.writeWav(library.resolve("a.wav"), SOUND);
    out = work.resolve("out.wav");
  }

  @Test
  void analyzeTakesThePhrasesFromAVocalStemBesideTheSong() {
    Signals.writeWav(library.resolve("a.vocals.wav"), SONG.render(Stem.VOCALS));

    mosaic("analyze", Path.of("").toAbsolutePath().relativize(song), "--out", work);

    assertThat(MetadataJson.read(work.resolve("a.mosaic.json")).singing())
        .extracting(Singing::origin)
        .isEqualTo(Singing.Origin.STEM);
  }

  @Test
  void anAlbumWithACueSheetIsItsTracks() throws IOException {
    Path album = Files.createDirectory(work.resolve("album"));
    ffmpeg("-stream_loop 2 -i {} -t 80 -ar 48000 {}", song, album.resolve("live.flac"));
    Files.writeString(
        album.resolve("live.cue"),
        """
        PERFORMER "Band"
        FILE "C:\\rips\\CDImage.wav" WAVE
          TRACK 01 AUDIO
            TITLE "Dawn"
            INDEX 01 00:00:00
          TRACK 02 AUDIO
            TITLE "Dusk/Night"
            INDEX 01 00:40:30
        """);

    assertThat(mosaic("analyze", album, "--out", album).out().lines()).hasSize(2);

    Path second = album.resolve("live - 02 Dusk Night.mosaic.json");
    assertThat(MetadataJson.read(second).song())
        .extracting(SongInfo::title, SongInfo::artist, SongInfo::duration, SongInfo::sampleRate)
        .containsExactly("Dusk/Night", "Band", 39.6, OptionalInt.of(48_000));
    Path link = Files.createSymbolicLink(work.resolve("link"), album);
    for (Object first : List.of("live - 02 dusk night.flac", link.resolve("live.cue/2"))) {
      Result mix =
          mosaic("dj", "--library", album, "--minutes", 0.1, "--first", first, "--out", out);
      assertThat(mix.out().lines().findFirst().orElse(mix.err())).contains("Dusk/Night");
    }
    Path whole = link.resolve("live.flac");
    assertThat(mosaic("mashup", "--library", album, "--voice", whole, "--out", out).err())
        .contains("name one of its tracks, such as \"live - 01 Dawn.flac\"");
  }

  @Test
  void analyzeMirrorsAFolderAndGoesOnPastBadFiles() throws IOException {
    Path album = Files.createDirectory(library.resolve("album"));
    ffmpeg("-i {} -metadata title=Tagged {}", song, album.resolve("twin.FLAC"));
    ffmpeg("-i {} -t 1 {}", song, album.resolve("twin.mp3"));
    ffmpeg("-f lavfi -i anullsrc -t 20 {}", library.resolve("silence.ogg"));
    for (String name : List.of("broken.mp3", "._a.wav", "cover.jpg", "list.m3u")) {
      Files.writeString(library.resolve(name), "not audio");
    }

    Result result = mosaic("analyze", library, "--out", work);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .contains(
            "broken.mp3: it is not MP3",
            "silence.ogg: it has no beat to remix: it is silent",
            "twin.mp3: it has no beat to remix: it is too short")
        .doesNotContain("._a", "cover", "Exception");
    assertThat(result.out().lines().map(line -> work.relativize(Path.of(line)).toString()))
        .containsExactlyInAnyOrder(
            "a.mosaic.json",
            "silence.mosaic.json",
            "album/twin.FLAC.mosaic.json",
            "album/twin.mp3.mosaic.json");
    SongMetadata found = MetadataJson.read(work.resolve("album/twin.FLAC.mosaic.json"));
    assertThat(found.song().title()).isEqualTo("Tagged");
    assertThat(found.grid().bpm()).isCloseTo(112, within(0.2));
    assertThat(found.mainZone().key()).isEqualTo(Key.parse("E major"));
  }

  @Test
  void aNamesakeThatIsNotAnalysedDoesNotChangeTheResultsName() throws IOException {
    Files.copy(song, library.resolve("a.mp3"));
    assertThat(mosaic("analyze", song, song, "--out", work).status()).isZero();
    assertThat(work.toFile().list()).containsExactly("a.mosaic.json");
  }

  @Test
  void analyzeNeverLetsOneResultOverwriteAnother() throws IOException {
    describe(song);
    Path other = Files.copy(song, Files.createDirectory(library.resolve("other")).resolve("a.wav"));
    assertThat(mosaic("analyze", song, other, "--out", work))
        .satisfies(refused(1, "would overwrite"));
  }

  @Test
  void renderAnalysesASongThatHasNoMetadataAndLeavesTheLibraryAlone() throws IOException {
    assertThat(render(Recipes.text("'bpm': 120", track(block(1, 3, 32)))).status()).isZero();
    float[] sound = Programs.decoded(out);
    assertThat(sound).hasSize(705_600);
    assertThat(Signals.rms(sound)).isGreaterThan(0.03);
    assertThat(library.toFile().list()).containsExactly("a.wav");
  }

  @Test
  void renderTakesMetadataAsItIsAndFindsANameInAnyCaseOrAccentForm() throws IOException {
    describe(Files.move(song, library.resolve("Cafe\u0301.wav")));
    render(
        Recipes.text("'bpm': 112, 'key': 'E', 'levelling': false", track(block(1, 1, 8)))
            .replace("a.wav", "./CAFÉ.wav"));
    assertThat(
            Signals.peak(
                Signals.minus(
                    Signals.between(Programs.decoded(out), 1, 2),
                    Signals.between(Signals.left(SOUND), 1.25, 2.25))))
        .isLessThan(1e-4);
  }

  @Test
  void aSharedRecipeFindsItsSongUnderAnotherNameButTakesNoNamesake() throws IOException {
    Recipe typed = Recipes.of("'bpm': 112", track(block(1, 1, 8)));
    SongRef pinned;
    try (var codecs = new Codecs()) {
      pinned = SongRef.pinned(codecs.probe(song, "").audioHash(), SONG.metadata());
    }
    String shared = Json.compact(RecipeJson.write(typed.withSongs(Map.of("a", pinned))));
    ffmpeg("-i {} -t 9 {}", song, library.resolve("Commands.wav"));
    ffmpeg("-i {} -c copy -metadata title=Retagged {}", song, library.resolve("track 7.wav"));
    Files.delete(song);
    assertThat(render(shared).status()).isZero();
    Files.delete(library.resolve("track 7.wav"));
    assertThat(render(shared)).satisfies(refused(3, "Commands by Mosaic Demo Band"));
  }

  @Test
  void everyMissingSongIsNamedAndNoneIsSoughtOutsideTheLibrary() throws IOException {
    String outside = library.relativize(Files.move(song, work.resolve("a.wav"))).toString();
    String recipe =
        Recipes.text("'bpm': 120", track(block(1, 1, 4), block(2, 1, 4).replace("'a'", "'b'")));
    assertThat(render(recipe.replace("a.wav", outside)))
        .satisfies(refused(3, outside), refused(3, "b.wav"));
    assertThat(out).doesNotExist();
  }

  @Test
  void aBrokenRecipeIsNamedWithThePlace() throws IOException {
    describe(song);
    assertThat(render("{")).satisfies(refused(1, "recipe.json: it is not JSON"));
    assertThat(render(Recipes.text("'bpm': 120", track(block(1, 1, 4), block(2, 99, 4)))))
        .satisfies(
            refused(
                1,
                "recipe.json: tracks[0].blocks[1].from: bar 99 is outside a.wav, which has 18"
                    + " bars"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "remix",
        "analyze",
        "render r.json --library . --out mix.txt",
        "--port x",
        "--port 70000"
      })
  void wrongUsageIsStatusTwo(String line) {
    assertThat(mosaic((Object[]) line.split(" "))).satisfies(refused(2, "mosaic"));
  }

  @ParameterizedTest
  @CsvSource({
    "--help, analyze",
    "serve --help, --library",
    "analyze --help, --out",
    "render -h, RECIPE"
  })
  void helpGoesToStandardOutput(String line, String expected) {
    Result result = mosaic((Object[]) line.split(" "));
    assertThat(result.status()).isZero();
    assertThat(result.out()).contains(expected);
  }

  private static void describe(Path file) throws IOException {
    Path beside =
        file.resolveSibling(FileNames.stem(file.getFileName().toString()) + ".mosaic.json");
    Files.write(beside, Json.readable(MetadataJson.write(SONG.metadata())));
  }

  private Result render(String recipe) throws IOException {
    return mosaic(
        "render",
        Files.writeString(work.resolve("recipe.json"), recipe),
        "--library",
        library,
        "--out",
        out);
  }

  private static Consumer<Result> refused(int status, String message) {
    return result -> {
      assertThat(result.err()).contains(message).doesNotContain("\tat ");
      assertThat(result.status()).isEqualTo(status);
    };
  }

  static Result mosaic(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int status = Mosaic.run(new PrintWriter(out, true), new PrintWriter(err, true), words);
    return new Result(status, out.toString(), err.toString());
  }
}
