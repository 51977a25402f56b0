package mosaic.cli;

import static mosaic.testing.Programs.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import mosaic.io.json.Json;
import mosaic.testing.LargeFiles;
import mosaic.testing.Recipes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands' size limits, in a real process with a heap of 256 MB. */
@Tag("slow")
class LimitsTest {
  private static final String FILE = "{\"file\": \"a.wav\"}";
  private static final String RENDER = "render %s --library . --out out.wav --bars 1";
  private static final String CONVERT = "convert %s out.json";

  @TempDir Path folder;
  private final Map<String, String> expected = new LinkedHashMap<>();

  @BeforeEach
  void makeSong() throws IOException {
    ffmpeg("-f lavfi -i sine=d=3 {}", folder.resolve("a.wav"));
    Files.writeString(folder.resolve("a.mosaic.json"), LargeFiles.metadata(40));
  }

  @Test
  void whatIsPastALimitIsRefusedInWords() throws IOException {
    expect(RENDER, " ".repeat(Json.MAX_BYTES + 1), "over the limit of 32 MB");
    expect(RENDER, "[".repeat(65), "nested more than 64 deep");
    expect(RENDER, "[" + "{},".repeat(10_000_000) + "]", "limit of 1500000 names, values");
    expect(RENDER, "[\"" + "x".repeat(30_000_000) + "\"]", "an enormous name, number or text");
    expect(
        RENDER,
        LargeFiles.recipe(1001, 1001, FILE),
        "tracks: has 1001 items, over the limit of 1000");
    expect(RENDER, LargeFiles.recipe(20_002, 2, FILE), "at most 1000 tracks and 20000 blocks");
    expect(
        RENDER,
        LargeFiles.recipe(
            1, 1, FILE + LargeFiles.repeated(2000, "", i -> ", \"" + i + "\": " + FILE)),
        "over the limit of 2000");
    expect(
        RENDER,
        Recipes.text("'bpm': 120", Recipes.track(Recipes.block(7201, 1, 1))),
        "at most 4 hours");
    expect(RENDER, stacked(200), "all that sounds at once in bar 1 takes more memory than the");
    expect(CONVERT, LargeFiles.metadata(100_001), "beats: has 100001 items");
    expect(CONVERT, LargeFiles.chordList(100_001), "over 100000 lines");
    expect(CONVERT, "0 1 C\n".repeat(1_000_000), "over a list's limit of 4 MB");
    expect(CONVERT, "0" + ",".repeat(2000), "line 1: it has over 2000 characters");
    expect(CONVERT, "<sv>" + "<point frame='1'/>".repeat(400_000), "over 400000");
    expect(CONVERT, LargeFiles.collection(50_001, 0), "over 50000 tracks");
    Files.writeString(folder.resolve("big.style"), "#".repeat((1 << 20) + 1));
    expected.put("style none --styles .", "big.style: it is over the limit of 1 MB");
    ffmpeg("-f lavfi -i anullsrc=r=100:cl=mono -t 14401 {}", folder.resolve("long.wav"));
    expected.put("analyze long.wav --out .", "longer than the limit of 4 hours");

    assertAllEndWithStatus(1);
  }

  @Test
  void whatIsJustUnderALimitIsDone() throws IOException {
    String head = "{\"format\": \"mosaic-metadata\", \"version\": 1, ";
    expect(
        CONVERT,
        head
            + LargeFiles.repeated(749_000, ",", i -> "\"%s\":1.5".formatted(1_000_000_000_000L + i))
            + "}",
        "out.json");

    expect(CONVERT, LargeFiles.chordList(100_000), "out.json");
    expect(CONVERT, LargeFiles.collection(50_000, 1), "of its 50000 tracks");
    expect(RENDER, LargeFiles.recipe(20_000, 1000, FILE), "out.wav");
    expect(RENDER, stacked(100), "out.wav");

    assertAllEndWithStatus(0);
  }

  private static String stacked(int tracks) {
    return Recipes.text(
        "'bpm': 390", LargeFiles.repeated(tracks, ",", i -> Recipes.track(Recipes.block(1, 1, 4))));
  }

  private void expect(String command, String file, String message) throws IOException {
    String name = "in" + expected.size();
    Files.writeString(folder.resolve(name), file);
    expected.put(command.formatted(name), message);
  }

  private void assertAllEndWithStatus(int status) {
    assertThat(SmallHeap.run(folder, expected.keySet()))
        .zipSatisfy(
            expected.values(),
            (said, message) ->
                assertThat(said)
                    .contains(message)
                    .endsWith("status " + status)
                    .doesNotContain("\tat "));
  }
}
