package mosaic.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.account.ApiTokens;
import mosaic.service.library.Library;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
import mosaic.testing.HttpUser;
import mosaic.testing.Programs;
import mosaic.testing.SharingFixture;
import mosaic.testing.Signals;
import mosaic.testing.Zips;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The REST API, as a program uses it. */
@Tag("services")
class ApiIT {
  @TempDir static Path folder;
  private static SharingFixture fixture;

  private final Account user = fixture.server().newUser();
  private final String token = fixture.service(ApiTokens.class).create(user, "Test");
  private final HttpUser api = new HttpUser(fixture.server().address()).withToken(token);

  @BeforeAll
  static void start() {
    fixture = new SharingFixture(folder);
  }

  @AfterAll
  static void stop() {
    fixture.close();
  }

  @Test
  @Timeout(180)
  void theManualsExampleRuns(@TempDir Path work) throws IOException {
    String manual = Files.readString(Programs.ROOT.resolve("docs/api.md"));
    Files.copy(fixture.audio(), work.resolve("song.wav"));
    var shell =
        new ProcessBuilder("bash", "-euo", "pipefail", "-c", manual.split("```(sh)?", -1)[1])
            .directory(work.toFile());
    shell
        .environment()
        .putAll(
            Map.of(
                "TOKEN",
                token,
                "MOSAIC",
                fixture.server().address().replaceAll("/$", ""),
                "no_proxy",
                "*"));
    Programs.Result result = Programs.run(shell);
    assertThat(result.status()).as(result.err()).isZero();
    float[] sound = Programs.decoded(work.resolve("remix.wav"));
    assertThat(sound).hasSize(8 * Pcm.MIX_RATE); // 16 beats at 120 BPM
    assertThat(Signals.rms(sound)).isGreaterThan(0.02);
  }

  @Test
  void aRecipeIsOnlyReplacedBySomebodyWhoHasReadIt() throws IOException {
    UUID remix = fixture.remixOf(user, fixture.addSong(user), "Before");
    Recipe before = fixture.recipe(user, remix);
    String path = "api/v1/remixes/" + remix + "/recipe";
    HttpUser.Reply read = api.get(path);
    String tag = read.header("ETag");
    ObjectNode changed = ((ObjectNode) read.json()).put("title", "After");
    changed.withArrayProperty("tracks").add(changed.withArrayProperty("tracks").remove(0));

    assertThat(api.send("GET", path, "", "If-None-Match", tag).status()).isEqualTo(304);
    assertThat(api.send("PUT", path, changed).status()).isEqualTo(428);
    assertThat(api.send("PUT", path, changed, "If-Match", tag).header("ETag")).isNotIn(tag, "");
    assertThat(api.send("PUT", path, changed.put("title", "Lost"), "If-Match", tag).status())
        .isEqualTo(412);

    List<Track> tracks = before.tracks();
    assertThat(fixture.recipe(user, remix))
        .isEqualTo(
            before
                .withTitle("After")
                .withTracks(List.of(tracks.get(1), tracks.get(2), tracks.get(0))));
    fixture.service(RemixEditing.class).undo(user, remix);
    assertThat(fixture.recipe(user, remix)).isEqualTo(before);
  }

  @Test
  void soIsMetadata() throws IOException {
    String song = "api/v1/songs/" + fixture.addSong(user).id();
    HttpUser.Reply read = api.get(song + "/metadata");
    JsonNode changed = read.json();
    ((ObjectNode) changed.at("/zones/0")).put("key", "A");
    assertThat(
            api.send("PUT", song + "/metadata", changed, "If-Match", read.header("ETag")).status())
        .isEqualTo(200);
    assertThat(
            api.send("PUT", song + "/metadata", read.json(), "If-Match", read.header("ETag"))
                .status())
        .isEqualTo(412);
    assertThat(api.get(song).json().get("key").asText()).isEqualTo("A major");
  }

  @Test
  void aDeletedSongIsGoneFromEveryRouteUntilItIsPutBack() throws IOException {
    UUID id = fixture.addSong(user).id();
    assertThat(api.send("DELETE", "api/v1/songs/" + id, "").status()).isEqualTo(204);
    HttpUser caller = fixture.caller(user);
    assertThat(fixture.server().routes())
        .filteredOn(route -> route.matches("\\w+ /(api/v1|app)/songs/\\{.*|.*v1/mashups.*"))
        .hasSizeGreaterThan(15)
        .allSatisfy(
            route -> {
              String[] words =
                  route
                      .replace("{stem}", "vocals")
                      .replaceAll("\\{\\w+}", id.toString())
                      .split(" ", 2);
              String query =
                  "?name=a&format=JAMS&from=0&to=4&beats=4&speed=1&stream=s&frame=0&frames=1&voice="
                      + id;
              assertThat(caller.send(words[0], words[1] + query, "").status()).isEqualTo(404);
            });
    fixture.service(Library.class).setRemoved(user, id, false);
    assertThat(api.get("api/v1/songs/" + id).status()).isEqualTo(200);
  }

  @Test
  void aRenderCanBeADawProjectOrBringItsCues() throws IOException {
    UUID remix = fixture.remixOf(user, fixture.addSong(user), "Set");
    String path = "api/v1/remixes/" + remix + "/renders?";

    assertThat(rendered(path + "format=dawproject")).containsKeys("project.xml", "metadata.xml");
    assertThat(rendered(path + "format=wav&cues=true&folder=/Sets"))
        .containsOnlyKeys("Set.wav", "Set.cue", "Set.rekordbox.xml");
    assertThat(api.send("POST", path + "format=dawproject&cues=true", "").status()).isEqualTo(400);
    assertThat(api.send("POST", path + "cues=true&folder=Sets", "").text()).contains("full path");
  }

  private Map<String, byte[]> rendered(String request) throws IOException {
    String render = "api/v1/renders/" + api.send("POST", request, "").json().get("id").asText();
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(500))
        .until(() -> !api.get(render).json().get("state").asText().equals("waiting"));
    return Zips.entriesOf(api.get(render + "/audio").bytes());
  }

  @Test
  void pagesFollowOneAnother() {
    IntStream.range(0, 5)
        .forEach(
            i -> fixture.service(Remixes.class).create(user, TrackGestures.emptyRemix("R" + i)));
    var titles = new ArrayList<String>();
    for (String next = "api/v1/remixes?limit=2"; next != null; ) {
      JsonNode page = api.get(next).json();
      titles.addAll(page.findValuesAsText("title"));
      next = page.get("next").textValue();
    }
    assertThat(titles).containsExactlyInAnyOrder("R0", "R1", "R2", "R3", "R4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET   | songs?limit=0    |                             | 400 | limit is from 1 to 200
          GET   | songs/7          |                             | 400 | id
          GET   | nothing          |                             | 404 | nothing
          PATCH | songs            |                             | 405 | PATCH
          POST  | songs?name=a.mp3 | words                       | 400 | it is not MP3
          POST  | songs?name=no%20space%20left%20on%20device | words | 400 | it is not MP3
          POST  | remixes          | {"format": "mosaic-recipe", | 400 | it is not JSON
          """)
  void aFaultIsAProblemThatSaysWhy(
      String method, String path, String body, int status, String why) {
    HttpUser.Reply reply = api.send(method, "api/v1/" + path, body == null ? "" : body);
    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(reply.json().get("detail").asText()).contains(why);
  }

  @Test
  void withoutATokenOnlyTheDescriptionIsGiven() {
    ApiTokens tokens = fixture.service(ApiTokens.class);
    tokens.revoke(fixture.server().owner(), tokens.list(user).get(0).id());
    assertThat(api.get("api/v1/songs").status()).isEqualTo(200);
    tokens.revoke(user, tokens.list(user).get(0).id());
    assertThat(api.get("api/v1/songs").json().get("status").asInt()).isEqualTo(401);

    var described = new ArrayList<String>();
    api.get("v3/api-docs")
        .json()
        .get("paths")
        .forEachEntry(
            (path, verbs) ->
                verbs
                    .fieldNames()
                    .forEachRemaining(
                        verb -> described.add(verb.toUpperCase(Locale.ROOT) + " " + path)));
    assertThat(described)
        .containsExactlyInAnyOrderElementsOf(
            fixture.server().routes().stream().filter(route -> route.contains("/api/")).toList());
  }
}
