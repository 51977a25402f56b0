package mosaic.cli;

import static mosaic.testing.Programs.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import mosaic.demo.DemoScore;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongBeat;
import mosaic.testing.Copies;
import mosaic.testing.Programs;
import mosaic.testing.Programs.Result;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code pack}, {@code render} and {@code identify} on other people's copies. */
@Tag("slow")
class ReplayTest {
  /** A bar lasts two seconds, and bar 1 starts at 0.25 s. */
  private static final DemoScore SONG = Signals.song("Replay", 120, "E");

  @TempDir static Path author;
  private static Path song;
  private static Path shared;
  private static float[] original;

  @TempDir Path library;
  @TempDir Path work;

  @BeforeAll
  static void pack() throws IOException {
    song = Signals.writeWav(author.resolve("a.wav"), SONG.render());
    Files.write(
        author.resolve("a.mosaic.json"), Json.readable(MetadataJson.write(SONG.metadata())));
    String track = Recipes.track(Recipes.block(1, 10, 12), Recipes.block(4, 3, 12));
    Path draft =
        Files.writeString(
            author.resolve("draft.json"), Recipes.text("'bpm': 126, 'key': 'F'", track));
    shared = author.resolve("shared.json");
    assertThat(mosaic("pack", draft, "--library", author, "--out", shared).status()).isZero();
    Path out = author.resolve(".renders/original.wav");
    mosaic("render", draft, "--library", author, "--out", out);
    original = Programs.decoded(out);
  }

  @Test
  void aPackedRecipeHasNoPathsSoundsTheSameAndPacksToItself() throws IOException {
    assertThat(Files.readString(shared))
        .contains(
            "\"title\": \"Replay\"", "\"artist\": \"Mosaic Demo Band\"", "\"duration\": 37.75")
        .doesNotContain("\"file\"", "a.wav", "b.wav");
    assertThat(render(author).status()).isZero();
    assertThat(Arrays.mismatch(rendered(), original)).isEqualTo(-1);

    Path again = work.resolve("again.json");
    assertThat(mosaic("pack", shared, "--library", library, "--out", again).status()).isZero();
    assertThat(again).hasSameBinaryContentAs(shared);
  }

  @Test
  void aFastCopyWithBarsCutElsewherePlaysInTime() throws IOException {
    String filter =
        Copies.without(12.25, 16.25) + ",asetrate=44300,aresample=48000,adelay=1337:all=1";
    Copies.of(song, library.resolve("track 7.opus"), filter, "-b:a 64k");
    Files.writeString(library.resolve("broken.mp3"), "not audio");

    assertThat(render(library).status()).isZero();
    for (double start : new double[] {0.1, 3, 6, 9}) {
      assertThat(
              Copies.delay(
                  Signals.between(original, start, start + 2.2),
                  Signals.between(rendered(), start, start + 2.2),
                  0.02))
          .isCloseTo(0, within(0.0015));
    }
  }

  @Test
  void aCopyThatLacksABlockIsRefusedOrLeavesItSilent() throws IOException {
    Copies.of(song, library.resolve("edit.flac"), Copies.without(2.25, 16.25), "");

    Result refused = render(library);
    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.err())
        .contains("Replay by Mosaic Demo Band: your copy lacks the part from bar 3");
    assertThat(work.resolve("out.wav")).doesNotExist();

    assertThat(render(library, "--allow-missing").err()).contains("left silent: Replay");
    assertThat(rendered()).hasSameSizeAs(original);
    assertThat(Signals.rms(Signals.between(rendered(), 0, 5.7))).isGreaterThan(0.03);
    assertThat(Signals.peak(Signals.between(rendered(), 5.8, 11.4))).isZero();
  }

  @Test
  void aNamesakeIsNotTheSong() {
    Signals.writeWav(
        library.resolve("Replay.wav"), Signals.song("Another tune", 120, "E").render());

    Result refused = render(library);

    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.err()).contains("missing from the library:\n  Replay by Mosaic Demo Band\n");
  }

  @Test
  void identifyPlacesClipsAndGoesOnPastBadOnes() throws IOException {
    Path clip =
        Copies.of(
            song, work.resolve("clip.mp3"), "atrim=13.4:19,rubberband=pitch=1.189207", "-b:a 64k");
    Path noise = work.resolve("noise.wav");
    ffmpeg("-f lavfi -i anoisesrc=c=pink:d=5:seed=1 {}", noise);
    Path brief = Copies.of(song, work.resolve("brief.wav"), "atrim=3:4", "");

    Result result = mosaic("identify", clip, brief, noise, "--library", author, "--json");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("brief.wav: it is too short");
    JsonNode answer = new ObjectMapper().readTree(result.out());
    assertThat(answer.findValuesAsText("clip")).containsExactly(clip.toString(), noise.toString());
    assertThat(answer.at("/0/matches/0/file").asText()).isEqualTo("a.wav");
    assertThat(answer.at("/0/matches/0/offset").asDouble()).isCloseTo(13.4, within(0.05));
    assertThat(answer.at("/0/matches/0/transpose").asInt()).isEqualTo(3);
    assertThat(answer.at("/1/matches")).isEmpty();
  }

  @Test
  void aMetadataFileWithAFingerprintFitsAnotherCopy() throws IOException {
    mosaic("analyze", song, "--fingerprint", "--out", library);
    Copies.of(song, library.resolve("a.flac"), "adelay=500:all=1", "");

    mosaic("analyze", library, "--out", work);

    assertThat(MetadataJson.read(work.resolve("a.mosaic.json")).grid().secondsAt(new SongBeat(0)))
        .isCloseTo(0.75, within(0.001));
  }

  private Result render(Path folder, String... more) {
    return mosaic(
        Stream.concat(
                Stream.of("render", shared, "--library", folder, "--out", work.resolve("out.wav")),
                Stream.of(more))
            .toArray());
  }

  private float[] rendered() throws IOException {
    return Programs.decoded(work.resolve("out.wav"));
  }

  private static Result mosaic(Object... arguments) {
    return CommandsTest.mosaic(arguments);
  }
}
