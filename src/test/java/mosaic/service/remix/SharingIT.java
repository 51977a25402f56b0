package mosaic.service.remix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.AudioFormat;
import mosaic.io.json.Json;
import mosaic.recipe.Block;
import mosaic.recipe.Credits;
import mosaic.recipe.EditJson;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.arrange.BlockIds;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.account.OpenRegistration;
import mosaic.service.library.Song;
import mosaic.service.platform.NotFoundException;
import mosaic.testing.InProcessServer;
import mosaic.testing.ProtocolClient;
import mosaic.testing.SharingFixture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Several people on one remix. */
@Tag("services")
class SharingIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  @TempDir static Path folder;
  private static SharingFixture fixture;
  private static Account ann;
  private static Account ben;
  private static Song song;

  private final RemixEditing editing = fixture.service(RemixEditing.class);
  private final RemixHistory history = fixture.service(RemixHistory.class);
  private final Sharing sharing = fixture.service(Sharing.class);
  private UUID remix;
  private Set<String> block;

  @BeforeAll
  static void start() throws IOException {
    fixture = new SharingFixture(folder);
    ann = fixture.service(Accounts.class).create("Ann", InProcessServer.PASSWORD, false);
    ben = fixture.service(Accounts.class).create("Ben", InProcessServer.PASSWORD, false);
    song = fixture.addSong(ann);
  }

  @AfterAll
  static void stop() {
    fixture.close();
  }

  @BeforeEach
  void share() {
    remix = fixture.remixOf(ann, song, "Duet");
    block = Set.of(recipe().blocks().findAny().orElseThrow().id());
    sharing.share(ann, remix, " BEN", RemixRole.EDITOR);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void randomEditsFromScreensThatLagBehindConverge(int seed) {
    List<ProtocolClient> tabs =
        Stream.of(ann, ben, fixture.member(ann, remix, RemixRole.EDITOR), ann)
            .map(user -> new ProtocolClient(fixture.caller(user), "remixes/" + remix))
            .toList();
    var notices = new ConcurrentLinkedQueue<String>();
    var work = new ArrayList<CompletableFuture<Void>>();
    for (ProtocolClient tab : tabs) {
      var random = new Random(10L * seed + work.size());
      work.add(
          CompletableFuture.runAsync(
              () -> edit(tab, random, notices), task -> new Thread(task).start()));
    }
    work.forEach(CompletableFuture::join);

    Remix end = fixture.service(Remixes.class).get(ann, remix);
    assertThat(end.revision()).isGreaterThan(30);
    assertThat(notices).noneMatch(notice -> notice.contains("log says why"));
    try (var fresh = new ProtocolClient(fixture.caller(ann), "remixes/" + remix)) {
      assertThat(fresh.latest("show").get("revision").asLong()).isEqualTo(end.revision());
      await()
          .atMost(TIMEOUT)
          .untilAsserted(
              () -> assertThat(tabs).extracting(SharingIT::screen).containsOnly(screen(fresh)));
    }
    Recipe replayed = history.recipeAt(ann, remix, 0);
    for (String changes :
        fixture
            .service(JdbcClient.class)
            .sql("select changes from remix_edit where remix_id = ? order by revision")
            .param(remix)
            .query(String.class)
            .list()) {
      replayed = EditJson.read(Json.parse(changes)).applyTo(replayed);
    }
    assertThat(replayed).isEqualTo(end.recipe());
    tabs.forEach(ProtocolClient::close);
  }

  @Test
  void aGestureThatComesTwiceHappensOnceAndOneThatComesTooLateIsDropped() {
    try (var tab = new ProtocolClient(fixture.caller(ben), "remixes/" + remix)) {
      String ids = "'ids': ['" + block.iterator().next() + "']";
      String duplicate =
          "'type': 'duplicate', 'newIds': {'%s': 'thecopy1'}".formatted(block.iterator().next());
      tab.gesture("same", duplicate);
      JsonNode answer = tab.latest("answer");
      tab.gesture("same", duplicate);
      assertThat(tab.latest("answer")).isEqualTo(answer);
      assertThat(recipe().blocks()).hasSize(2);

      editing.apply(ann, remix, PlacementGestures.delete(block));
      assertThat(tab.gesture("late", "'type': 'move', 'beats': 4, 'tracks': 0, " + ids))
          .isEqualTo("Your change (move) was dropped: that block has been removed.");
    }
  }

  @Test
  void undoTakesBackOnesOwnEditOrSaysWhyNot() {
    editing.apply(ann, remix, Gesture.retitle("Ann's title"));
    editing.apply(ann, remix, PlacementGestures.move(block, 4, 0));
    editing.apply(ben, remix, PlacementGestures.move(block, 4, 0));
    assertThatThrownBy(() -> undo(ann))
        .hasMessage("cannot undo move: the block has been changed since");
    undo(ann);
    assertThat(recipe().title()).isEqualTo("Duet");
    assertThat(recipe().end().value()).isEqualTo(16 + 8);
    undo(ben);
    assertThat(recipe().end().value()).isEqualTo(16 + 4);
    assertThatThrownBy(() -> undo(ben)).hasMessage("you have nothing to undo");
  }

  @Test
  void aSongStaysForAsLongAsAnybodysBlockUsesIt() {
    Set<String> copy =
        editing
            .apply(ben, remix, PlacementGestures.duplicate(BlockIds.randomFor(block)))
            .addedBlocks();
    editing.apply(ann, remix, PlacementGestures.delete(block));
    editing.apply(ben, remix, PlacementGestures.delete(copy));
    assertThat(recipe().songs()).isEmpty();
    undo(ann);
    undo(ben);
    assertThat(recipe().blocks()).hasSize(2);
    undo(ann);
    assertThat(recipe().blocks().map(Block::id)).containsExactlyElementsOf(copy);
    undo(ben);
    assertThat(recipe().songs()).isEmpty();
  }

  @Test
  void historySaysWhoChangedWhatAndRestoresANamedVersion() {
    Recipe named = recipe();
    history.name(ben, remix, 1, " First idea ");
    editing.apply(ben, remix, Gesture.onMaster("tempo", master -> master.withBpm(128)));
    editing.apply(ann, remix, TrackGestures.remove(named.tracks().get(0).id()));
    Recipe later = recipe();
    history.restore(ben, remix, history.versions(ann, remix).get(0).revision());

    assertThat(recipe()).isEqualTo(named);
    assertThat(history.versions(ann, remix))
        .extracting(RemixHistory.Version::name)
        .containsExactly("First idea");
    assertThat(history.steps(ann, remix, 4, 9))
        .extracting(step -> step.author() + ": " + step.label() + ": " + step.subject())
        .containsExactly(
            "Ann: remove track: Secret song", "Ben: tempo: 128 BPM", "Ann: add block: Secret song");
    undo(ben);
    assertThat(recipe()).isEqualTo(later);
  }

  @Test
  void oldHistoryIsStoredCompactlyAndEveryStepComesBack() {
    var recipes = new ArrayList<>(List.of(recipe()));
    var random = new Random(1);
    for (int edit = 0; edit < 330; edit++) {
      String title = "Take “" + random.nextInt() + "” 曲 🎵";
      editing.apply(
          edit == 0 ? ben : ann,
          remix,
          edit == 0 ? TrackGestures.add() : new Gesture("title", it -> it.withTitle(title)));
      recipes.add(recipe());
    }
    List<RemixHistory.Step> steps = history.steps(ann, remix, 999, 999);
    String length =
        "select coalesce(sum(octet_length(changes)), 0) from %s where remix_id = ? and %s <= 200";
    JdbcClient db = fixture.service(JdbcClient.class);
    Supplier<Long> stored =
        () ->
            db.sql(length.formatted("remix_edit", "revision"))
                    .param(remix)
                    .query(Long.class)
                    .single()
                + db.sql(length.formatted("edit_archive", "last_revision"))
                    .param(remix)
                    .query(Long.class)
                    .single();
    long before =
        IntStream.rangeClosed(1, 200)
            .mapToLong(
                revision -> fixture.service(EditArchive.class).changesOf(remix, revision).length())
            .sum();

    fixture.service(EditArchive.class).archiveOldEdits();
    assertThat(stored.get()).isLessThan(before / 3);
    assertThat(history.steps(ann, remix, 999, 999)).isEqualTo(steps);
    for (int revision = 1; revision <= recipes.size(); revision++) {
      assertThat(history.recipeAt(ann, remix, revision)).isEqualTo(recipes.get(revision - 1));
    }
    editing.undo(ben, remix);
    assertThat(recipe().tracks()).isEqualTo(recipes.get(0).tracks());
  }

  @Test
  void creditTravelsThroughForksAndFiles() {
    UUID fork = fixture.service(Forks.class).fork(ben, remix.toString());
    editing.apply(ben, fork, Gesture.retitle("Duet, faster"));
    Remix forked = fixture.service(Remixes.class).get(ben, fork);
    assertThat(fixture.service(Forks.class).parentOf(ben, forked).map(Remix::id)).contains(remix);

    Account third = fixture.server().newUser();
    String file = fixture.caller(ben).get("app/shared/" + fork + "/recipe").text();
    UUID opened = editing.open(third, RecipeJson.read(Json.parse(file)));
    assertThat(fixture.recipe(third, opened).credits().basedOn())
        .extracting(Credits.Work::description)
        .containsExactly("Duet, faster by Ben", "Duet by Ann");

    sharing.unshare(ben, remix, ben.id());
    assertThat(fixture.service(Forks.class).parentOf(ben, forked)).isEmpty();
  }

  @Test
  void theGalleryIsSearchedAndFilteredToWhatOneCanPlay() {
    assertThat(found(ben, "", false)).isEmpty();
    sharing.setListed(ann, remix, true);
    editing.apply(ben, remix, Gesture.retitle("Café 100%"));
    assertThat(Stream.of("", "CAFE ann", "secret song", "100%"))
        .allMatch(words -> found(ben, words, false).size() == 1);
    assertThat(Stream.of("Duet", "c_fe", "' or 1=1 --"))
        .allMatch(words -> found(ben, words, false).isEmpty());
    assertThat(found(ben, "", true)).isEmpty();
    assertThat(found(ann, "", true)).extracting(Remix::id).containsExactly(remix);
    fixture.service(Remixes.class).setRemoved(ann, remix, true);
    assertThat(found(Account.VISITOR, "", false)).isEmpty();
  }

  @Test
  void anEditingLinkMakesEditorsWhoStayWhenItExpires() {
    EditingLinks links = fixture.service(EditingLinks.class);
    EditingLinks.Link link = links.create(ann, remix);
    assertThat(link.expires())
        .isCloseTo(Instant.now().plus(Duration.ofDays(7)), within(1, ChronoUnit.HOURS));
    assertThat(links.create(ann, remix)).isEqualTo(link);
    Account viewer = fixture.member(ann, remix, RemixRole.VIEWER);
    for (Account user : List.of(ann, viewer, viewer)) {
      assertThat(links.accept(user, link.token())).isEqualTo(remix);
    }

    fixture
        .service(JdbcClient.class)
        .sql("update editing_link set expires_at = current_timestamp")
        .update();
    assertThat(links.of(ann, remix)).isEmpty();
    assertThat(links.create(ann, remix).token()).isNotEqualTo(link.token());
    assertThatThrownBy(() -> links.accept(fixture.server().newUser(), link.token()))
        .hasMessageContaining("has expired");
    assertThat(sharing.audience(ann, remix).members())
        .extracting(Sharing.Member::role)
        .containsExactly(RemixRole.EDITOR, RemixRole.EDITOR);

    String fresh = links.create(ann, remix).token();
    fixture.service(Remixes.class).setRemoved(ann, remix, true);
    assertThat(links.offerOf(fresh)).isEmpty();
  }

  @Test
  void anEditingLinkMakesAnAccountOnlyIfTheOwnerAllowsItAndTheLinkWorks() {
    String token = fixture.service(EditingLinks.class).create(ann, remix).token();
    Onboarding onboarding = fixture.service(Onboarding.class);
    assertThatThrownBy(() -> onboarding.signUpByLink("Cy", InProcessServer.PASSWORD, "here", token))
        .hasMessageContaining("by invitation only");

    fixture.service(OpenRegistration.class).setOpenToLinks(fixture.server().owner(), true);
    assertThatThrownBy(() -> onboarding.signUp("Cy", InProcessServer.PASSWORD, "here"))
        .hasMessageContaining("by invitation only");
    for (String name : List.of("Cy", "Ben")) {
      assertThatThrownBy(
              () -> onboarding.signUpByLink(name, InProcessServer.PASSWORD, "here", "guess"))
          .hasMessageContaining("has expired");
    }
    assertThatThrownBy(() -> fixture.service(Accounts.class).named("Cy"))
        .hasMessageContaining("nobody here");
  }

  @Test
  void anybodyWithAnAccountExportsARemixWhosePageTheySee() {
    Exports exports = fixture.service(Exports.class);
    Account other = fixture.server().newUser();
    var order = new Export.Order(AudioFormat.WAV, null, false);
    sharing.setLinked(ann, remix, true);
    String link = sharing.audience(ann, remix).link().orElseThrow();
    assertThatThrownBy(() -> exports.start(other, remix, order))
        .isInstanceOf(NotFoundException.class);
    assertThatThrownBy(() -> exports.start(Account.VISITOR, link, order))
        .hasMessageContaining("sign in");
    assertThat(exports.get(other, exports.start(other, link, order)).title()).isEqualTo("Duet");

    sharing.setListed(ann, remix, true);
    assertThat(exports.get(other, exports.start(other, remix, order)).title()).isEqualTo("Duet");
    try (var page = new ProtocolClient(fixture.caller(other), "r/" + remix)) {
      assertThat(page.takeReceived())
          .contains("\"Export\"", "There is nothing to hear yet. You lack Secret song");
    }
    sharing.setListed(ann, remix, false);
  }

  private static void edit(ProtocolClient tab, Random random, Collection<String> notices) {
    for (int i = 0; i < 30; i++) {
      JsonNode tracks = tab.latest("show").get("tracks");
      var blocks = new ArrayList<String>(List.of("gone"));
      tracks.forEach(
          track -> track.get("blocks").forEach(each -> blocks.add(each.get("id").asText())));
      String id = blocks.get(random.nextInt(blocks.size()));
      String newId = UUID.randomUUID().toString().replace("-", "");
      String ids = ", 'ids': ['%s'], 'newIds': {'%s': '%s'}".formatted(id, id, newId);
      String track = ", 'id': '" + tracks.path(random.nextInt(4)).path("id").asText() + "'";
      List<String> choices =
          List.of(
              "'duplicate'" + ids,
              "'duplicate'" + ids,
              "'move', 'beats': %s, 'tracks': %s"
                      .formatted(random.nextInt(-8, 9), random.nextInt(-1, 2))
                  + ids,
              "'trimEnd', 'beats': " + random.nextInt(-4, 5) + ids,
              "'split', 'at': " + random.nextInt(32) + ids,
              "'delete'" + ids,
              "'drop', 'song': '%s', 'from': 0, 'beats': 8, 'at': 4, 'track': 1, 'newId': '%s'"
                  .formatted(song.id(), newId),
              "'bpm', 'value': " + random.nextInt(90, 130),
              "'mute'" + track,
              random.nextInt(4) == 0 ? "'removeTrack'" + track : "'addTrack'",
              "'undo'",
              "'undo'",
              "'redo'");
      notices.add(
          tab.gesture(UUID.randomUUID(), "'type': " + choices.get(random.nextInt(choices.size()))));
    }
  }

  /** What a screen shows, without what depends on the user's library or on the connection. */
  private static JsonNode screen(ProtocolClient tab) {
    ObjectNode state = tab.latest("show").deepCopy();
    state.retain("revision", "title", "master", "tracks");
    state
        .findParents("strip")
        .forEach(block -> ((ObjectNode) block).remove(List.of("strip", "missing")));
    return state;
  }

  private static List<Remix> found(Account user, String words, boolean playable) {
    return fixture.service(Gallery.class).search(user, new Gallery.Query(words, playable), 0, 10);
  }

  private void undo(Account user) {
    editing.undo(user, remix);
  }

  private Recipe recipe() {
    return fixture.recipe(ann, remix);
  }
}
