package mosaic.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mosaic.io.json.Json;
import mosaic.io.json.UnknownFields;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.separation.models.SeparationModel;
import mosaic.service.account.Account;
import mosaic.service.account.Invitations;
import mosaic.service.account.OpenRegistration;
import mosaic.service.account.UserAdmin;
import mosaic.service.library.Library;
import mosaic.service.library.Playlist;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.StemStore;
import mosaic.service.library.separation.ModelInstaller;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.Comments;
import mosaic.service.remix.DjSets;
import mosaic.service.remix.EditingLinks;
import mosaic.service.remix.Presence;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.RemixHistory;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.Sharing;
import mosaic.testing.HttpUser;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import mosaic.testing.Recipes;
import mosaic.testing.SharingFixture;
import mosaic.testing.Signals;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Checks that every route, browser event and service refuses unauthorised users. */
@Tag("services")
class AccessIT {
  private static final String CHUNK = "stream=s&frame=0&frames=1000";
  private static final byte[] SILENCE = new byte[4000];

  @TempDir static Path folder;
  private static SharingFixture fixture;
  private static Account author;
  private static Song song;
  private static Account other;
  private static Account viewer;
  private static Account revoked;

  private UUID remix;
  private Recipe recipe;

  @BeforeAll
  static void start() throws IOException {
    fixture = new SharingFixture(folder);
    author = fixture.server().newUser();
    song = fixture.addSong(author);
    try (var audio = Files.newInputStream(fixture.audio())) {
      // Without a stem, its download would be 404 for anybody.
      fixture.service(StemStore.class).attach(song, Stem.VOCALS, "vocals.wav", audio);
    }
    other = fixture.server().newUser();
    viewer = fixture.server().newUser();
    revoked = fixture.server().newUser();
  }

  @AfterAll
  static void stop() {
    fixture.close();
  }

  @BeforeEach
  void share() {
    remix = fixture.remixOf(author, song, "Secret remix");
    recipe = fixture.recipe(author, remix);
    fixture.service(Sharing.class).share(author, remix, viewer.name(), RemixRole.VIEWER);
    fixture.service(Sharing.class).share(author, remix, revoked.name(), RemixRole.EDITOR);
  }

  @AfterEach
  void nothingHasChanged() {
    assertThat(fixture.recipe(author, remix)).isEqualTo(recipe);
    assertThat(fixture.service(Library.class).get(author, song.id())).isEqualTo(song);
  }

  @Test
  void theTableHasEveryRoute() throws IOException {
    List<String> served =
        fixture.server().routes().stream().map(route -> route.replaceAll("\\{\\w+}", "*")).toList();
    assertThat(
            routes().stream()
                .map(
                    line ->
                        line.replaceAll("( +\\d{3}){5}", "")
                            .replaceAll(" +", " ")
                            .replaceAll("/([A-Z]+|1)\\b", "/*"))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(served);
  }

  @Test
  void everyRouteRefusesThoseWhoMayNot() throws IOException {
    UUID export = fixture.finishedExport(author, remix);
    UUID set = fixture.service(DjSets.class).start(author, Set.of(), Optional.empty(), 0.5);
    var stranger = new HttpUser(fixture.server().address());
    stranger.takeCsrfToken();
    String link = fixture.service(EditingLinks.class).create(author, remix).token();
    Account friend = fixture.server().newUser();
    fixture.service(EditingLinks.class).accept(friend, link);
    List<HttpUser> callers =
        List.of(
            stranger,
            fixture.caller(other),
            fixture.caller(viewer),
            fixture.caller(revoked),
            fixture.caller(friend));
    assertThat(callers.get(3).get("app/remixes/" + remix + "/sound?" + CHUNK).status())
        .isEqualTo(200);
    fixture.service(Sharing.class).unshare(author, remix, revoked.id());

    for (String line : routes()) {
      String[] words = line.split(" +", -1);
      String path =
          words[1]
                  .replace("SONG", song.id().toString())
                  .replace("REMIX", remix.toString())
                  .replace("EXPORT", export.toString())
                  .replace("SET", set.toString())
                  .replace("LINK", link)
              + "?name=a.wav&voice="
              + song.id()
              + "&block="
              + recipe.blocks().findAny().orElseThrow().id()
              + "&from=0&to=4&beats=4&speed=1&format="
              + (words[1].startsWith("/api") ? "wav&" : "JAMS&")
              + CHUNK;
      String body =
          words[0].equals("GET") ? "" : Json.compact(RecipeJson.write(recipe.withTitle("Taken")));
      for (int who = 0; who < callers.size(); who++) {
        HttpUser.Reply reply = callers.get(who).send(words[0], path, body, "If-Match", "\"0\"");
        assertThat(reply.status())
            .as("%s as caller %s: %s", line, who, reply.text())
            .isEqualTo(Integer.parseInt(words[2 + who]));
        if (who != 2 && who != 4) {
          assertThat(reply.text()).as(line).doesNotContain("Secret remix");
        }
        if (reply.status() == 200 && words[1].endsWith("sound")) {
          assertThat(reply.bytes()).as(line).isEqualTo(SILENCE);
        }
      }
    }
  }

  @Test
  void everyBrowserEventRefusesThoseWhoMayNot() {
    String route = "remixes/" + remix;
    HttpUser onlooker = fixture.caller(viewer);
    try (var viewing = new ProtocolClient(onlooker, route)) {
      fixture.service(Comments.class).add(author, remix, "remark", 1, "Private remark");
      Map<String, List<String>> events = EditorEvents.on(recipe, song);
      assertThat(viewing.events()).containsExactlyInAnyOrderElementsOf(events.keySet());
      HttpUser ousted = fixture.caller(revoked);
      List<HttpUser> outsiders =
          List.of(new HttpUser(fixture.server().address()), fixture.caller(other));
      events.forEach(
          (event, details) -> {
            for (String detail : details) {
              for (HttpUser outsider : outsiders) {
                try (var tab = new ProtocolClient(outsider, route)) {
                  tab.fire(viewing.editorNode(), event, detail);
                  assertThat(tab.hasEditor()).isFalse();
                  assertThat(tab.takeReceived()).doesNotContain("Secret");
                }
              }
              assertThat(justRevoked(ousted, event, detail))
                  .as(detail)
                  .doesNotContain("Secret", "Private remark");
              try (var tab = new ProtocolClient(onlooker, route)) {
                tab.fire(tab.editorNode(), event, detail);
                assertThat(tab.takeReceived())
                    .as(detail)
                    .doesNotContain("editing link", "Editing link");
              }
            }
          });
      assertThat(viewing.gesture(1, "'type': 'addTrack'"))
          .isEqualTo("You cannot change this remix; fork it to make it your own.");
      assertThat(fixture.service(Comments.class).list(author, remix))
          .extracting(Comments.Comment::author)
          .containsExactly(author.name(), viewer.name());
    }
  }

  @Test
  void everyServiceRefusesThoseWhoMayNot() {
    Sharing sharing = fixture.service(Sharing.class);
    RemixHistory history = fixture.service(RemixHistory.class);
    Comments comments = fixture.service(Comments.class);
    Presence presence = fixture.service(Presence.class);
    RemixEditing editing = fixture.service(RemixEditing.class);
    sharing.unshare(author, remix, revoked.id());
    sharing.setListed(author, remix, true);
    Account editor = fixture.member(author, remix, RemixRole.EDITOR);
    Map<Account, List<Consumer<Account>>> beyond =
        Map.of(
            other,
            List.of(
                user -> fixture.recipe(user, remix),
                user -> history.steps(user, remix, 9, 9),
                user -> history.versions(user, remix),
                user -> history.recipeAt(user, remix, 0),
                user -> comments.list(user, remix),
                user -> comments.add(user, remix, "c", 1, "Hello"),
                user -> presence.others(user, remix),
                user ->
                    presence.renew(remix, remix, new Presence.OpenPage(user, Set.of(), Set.of()))),
            viewer,
            List.of(
                user -> editing.apply(user, remix, TrackGestures.add()),
                user -> editing.undo(user, remix),
                user -> editing.redo(user, remix),
                user -> editing.replace(user, remix, 1, recipe.withTitle("Mine")),
                user -> history.name(user, remix, 0, "Mine"),
                user -> history.restore(user, remix, 0)),
            editor,
            List.of(
                user -> sharing.audience(user, remix),
                user -> sharing.share(user, remix, other.name(), RemixRole.EDITOR),
                user -> sharing.unshare(user, remix, author.id()),
                user -> sharing.setLinked(user, remix, true),
                user -> sharing.setListed(user, remix, false),
                user -> fixture.service(EditingLinks.class).of(user, remix),
                user -> fixture.service(EditingLinks.class).create(user, remix),
                user -> fixture.service(EditingLinks.class).revoke(user, remix),
                user -> fixture.service(OpenRegistration.class).setOpenToLinks(user, true),
                user -> fixture.service(Remixes.class).setRemoved(user, remix, true),
                user -> fixture.service(UserAdmin.class).list(user),
                user -> fixture.service(ModelInstaller.class).remove(user, SeparationModel.SCNET),
                user -> fixture.service(UserAdmin.class).setCurator(user, user.id(), true),
                user -> fixture.service(UserAdmin.class).setDisabled(user, author.id(), true),
                user -> fixture.service(UserAdmin.class).resetPassword(user, author.id()),
                user -> fixture.service(OpenRegistration.class).setOpen(user, true),
                user -> fixture.service(Invitations.class).create(user)));
    beyond.forEach(
        (highest, attempts) -> {
          for (Account user : List.of(Account.VISITOR, revoked, other, highest)) {
            attempts.forEach(
                attempt ->
                    assertThatThrownBy(() -> attempt.accept(user))
                        .isInstanceOf(ForbiddenException.class));
          }
        });
  }

  @Test
  void aPlaylistIsItsOwnersAloneAndHoldsNobodyElsesSong() {
    Playlists playlists = fixture.service(Playlists.class);
    UUID list = playlists.store(author, "Secret list", List.of(song.id()), List.of("a.mp3")).id();
    UUID own = playlists.create(other, "Secret list").id();
    Stream.<Runnable>of(
            () -> playlists.songsOf(other, list),
            () -> playlists.missingFrom(other, list),
            () -> playlists.rename(other, list, "Mine"),
            () -> playlists.add(other, list, List.of()),
            () -> playlists.move(other, list, song.id(), 1),
            () -> playlists.remove(other, list, song.id()),
            () -> playlists.delete(other, list),
            () -> playlists.add(other, own, List.of(song.id())),
            () ->
                fixture.service(DjSets.class).startPlaylist(other, list, true, Optional.empty(), 0))
        .forEach(attempt -> assertThatThrownBy(attempt::run).isInstanceOf(NotFoundException.class));
    SongQuery query = SongQuery.newestFirst("", SongQuery.Scope.PRESENT).in(list);
    assertThat(fixture.service(Library.class).search(other, query, 0, 9)).isEmpty();
    assertThat(playlists.list(other)).map(Playlist::id).containsExactly(own);
    assertThat(playlists.songsOf(author, list)).map(Song::id).containsExactly(song.id());
  }

  @Test
  void noRecipeLeadsToAnotherUsersAudio() throws IOException {
    HttpUser caller = fixture.caller(other);
    assertThat(fixture.caller(author).get("app/remixes/" + remix + "/sound?" + CHUNK).bytes())
        .isNotEqualTo(SILENCE);
    fixture.finishedExport(author, remix);
    SongRef real = recipe.songs().values().iterator().next();
    Path upload = song.copy().file();
    List<SongRef> crafted =
        Stream.concat(
                Stream.of(real, SongRef.pinned(real.audioHash(), real.metadata())),
                Stream.of(
                        "a.wav",
                        upload.toString(),
                        "../uploads/" + upload.getFileName(),
                        song.id().toString())
                    .map(
                        file ->
                            new SongRef(
                                file,
                                null,
                                "",
                                "",
                                real.metadata(),
                                List.of(),
                                UnknownFields.NONE)))
            .toList();
    for (SongRef ref : crafted) {
      Recipe own =
          recipe
              .withTitle("Crafted")
              .withSongs(Map.of(recipe.songs().keySet().iterator().next(), ref));
      UUID id = fixture.service(RemixEditing.class).open(other, own);
      assertThat(caller.get("app/remixes/" + id + "/sound?" + CHUNK).bytes()).isEqualTo(SILENCE);
    }
    // The author's stream of that name is open, and has come to this frame.
    String next = "/sound?stream=s&frame=1000&frames=1000";
    assertThat(fixture.caller(viewer).get("app/remixes/" + remix + next).bytes())
        .isEqualTo(SILENCE);
    Path render = folder.resolve("render.wav");
    Files.write(
        render,
        fixture.caller(viewer).get("app/exports/" + fixture.finishedExport(viewer, remix)).bytes());
    assertThat(Signals.peak(Programs.decoded(render))).isZero();
  }

  @Test
  void separatedStemsReachNobodyElse() {
    UUID vocals = fixture.remixOfSeparatedVocals(author, song);
    Account listener = fixture.member(author, vocals, RemixRole.VIEWER);
    String sound = "app/shared/" + vocals + "/sound?" + CHUNK;
    assertThat(fixture.caller(author).get(sound).bytes()).isNotEqualTo(SILENCE);
    assertThat(fixture.caller(listener).get(sound).bytes()).isEqualTo(SILENCE);
  }

  @Test
  void aListOfFileNamesDoesNotReadACollaboratorsLibrary() {
    Recipe names = Recipes.of("'bpm': 120", Recipes.track(Recipes.block(1, 1, 8)));
    UUID bait = fixture.service(RemixEditing.class).open(other, names);
    fixture.service(Sharing.class).share(other, bait, author.name(), RemixRole.EDITOR);
    try (var tab = new ProtocolClient(fixture.caller(author), "remixes/" + bait)) {
      assertThat(tab.hasEditor()).isTrue();
      assertThat(fixture.recipe(other, bait).songs()).isEqualTo(names.songs());
    }
  }

  @Test
  void aLinkOpensThePageToVisitorsUntilItIsRevoked() {
    Sharing sharing = fixture.service(Sharing.class);
    sharing.setLinked(author, remix, true);
    String link = "app/shared/" + sharing.audience(author, remix).link().orElseThrow();
    var visitor = new HttpUser(fixture.server().address());
    assertThat(visitor.get(link + "/recipe").json().get("author").asText())
        .isEqualTo(author.name());
    assertThat(visitor.get(link + "/sound?" + CHUNK).bytes()).isEqualTo(SILENCE);
    assertThat(visitor.get("app/shared/" + remix + "/recipe").status()).isEqualTo(404);
    sharing.setLinked(author, remix, false);
    sharing.setLinked(author, remix, true);
    assertThat(visitor.get(link + "/recipe").status()).isEqualTo(404);
  }

  @Test
  void anEditingLinkShowsAVisitorOnlyTheTitleAndLetsNobodyInOnceItIsRevoked() {
    EditingLinks links = fixture.service(EditingLinks.class);
    String token = links.create(author, remix).token();
    try (var tab = new ProtocolClient(new HttpUser(fixture.server().address()), "edit/" + token)) {
      assertThat(tab.hasEditor()).isFalse();
      assertThat(tab.takeReceived())
          .contains("Secret remix")
          .doesNotContain("Secret song", remix.toString());
    }
    assertThatThrownBy(() -> links.accept(Account.VISITOR, token))
        .isInstanceOf(ForbiddenException.class);

    links.revoke(author, remix);
    links.create(author, remix);
    try (var tab = new ProtocolClient(fixture.caller(other), "edit/" + token)) {
      assertThat(tab.takeReceived()).contains("no longer works").doesNotContain("Secret");
    }
    assertThatThrownBy(() -> fixture.recipe(other, remix)).isInstanceOf(NotFoundException.class);
  }

  @Test
  void aCookieAloneChangesNothing() {
    HttpUser caller = fixture.caller(author);
    String body = Json.compact(RecipeJson.write(recipe));
    assertThat(caller.send("POST", "app/remixes", body).status()).isEqualTo(200);
    assertThat(caller.send("POST", "app/remixes", body, "X-CSRF-TOKEN", "guess").status())
        .isEqualTo(403);
    assertThat(caller.withToken("guess").send("POST", "api/v1/remixes", body).status())
        .isEqualTo(401);
  }

  /**
   * Fires an event on a page that has not yet learned of the revocation, and returns the response.
   */
  private String justRevoked(HttpUser caller, String event, String detail) {
    JdbcClient db = fixture.service(JdbcClient.class);
    db.sql("delete from remix_member where account_id = ?").param(revoked.id()).update();
    // Bypasses the service, whose notification would close the editor before the event is sent.
    db.sql("insert into remix_member values (?, ?, 'EDITOR')").params(remix, revoked.id()).update();
    try (var tab = new ProtocolClient(caller, "remixes/" + remix)) {
      assertThat(tab.takeReceived()).contains("Secret remix");
      db.sql("delete from remix_member where account_id = ?").param(revoked.id()).update();
      return tab.fire(tab.editorNode(), event, detail);
    }
  }

  private static List<String> routes() throws IOException {
    String table = new ClassPathResource("routes.txt", AccessIT.class).getContentAsString(UTF_8);
    return table.lines().filter(line -> !line.startsWith("#")).toList();
  }
}
