package mosaic.web.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.music.Part;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Marker;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.library.Song;
import mosaic.service.remix.Comments;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.Sharing;
import mosaic.testing.SharingFixture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gestures against the real services and database, delivered as a faulty network delivers them. */
class GestureDeliveryIT {
  @TempDir static Path folder;
  private static SharingFixture server;
  private static Account ann;
  private static Account ben;
  private static Song song;

  private final GestureHandler handler = server.service(GestureHandler.class);

  /** A gesture's JSON, with single quotes, and with REMIX for the remix's id. */
  private record Sent(Account user, String json) {}

  @BeforeAll
  static void start() throws IOException {
    server = new SharingFixture(folder);
    ann = server.server().newUser();
    ben = server.server().newUser();
    song = server.addSong(ann);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void repeatedAndLateGesturesEndAsOnAPerfectLine(int seed) {
    var random = new Random(seed);
    UUID perfect = sharedRemix();
    UUID faulty = sharedRemix();
    var script = new ArrayList<Sent>();
    var answers = new ArrayList<GestureHandler.Answer>();
    for (int step = 0; step < 60; step++) {
      script.add(anyGesture(random, step, server.recipe(ann, perfect)));
      answers.add(send(perfect, script.get(step)));
    }

    for (int step = 0; step < script.size(); step++) {
      assertThat(send(faulty, script.get(step))).isEqualTo(answers.get(step));
      while (random.nextInt(3) > 0) {
        int again = random.nextBoolean() ? step : random.nextInt(step + 1);
        assertThat(send(faulty, script.get(again))).isEqualTo(answers.get(again));
      }
    }

    assertThat(stateOf(faulty)).isEqualTo(stateOf(perfect));
    assertThat(answers)
        .anyMatch(GestureHandler.Answer::changed)
        .anyMatch(it -> !it.notice().isEmpty())
        .noneMatch(it -> it.notice().contains("log says why"));
  }

  @Test
  void aRefusedUndoThatIsSentAgainUndoesNothingElse() {
    UUID remix = sharedRemix();
    send(remix, gesture(ann, "drop", drop("original", 0)));
    send(remix, gesture(ann, "title", "'title', 'value': 'Kept'"));
    send(remix, gesture(ann, "gain", "'gain', 'ids': ['original'], 'value': -3"));
    send(remix, gesture(ben, "gain", "'gain', 'ids': ['original'], 'value': -6"));

    for (int i = 0; i < 2; i++) {
      assertThat(send(remix, gesture(ann, "undo", "'undo'")).notice())
          .startsWith("Cannot undo block volume");
    }
    assertThat(server.recipe(ann, remix).title()).isEqualTo("Kept");
    send(remix, gesture(ann, "next undo", "'undo'"));
    assertThat(server.recipe(ann, remix).title()).isEqualTo("Test");
  }

  @Test
  void commentsGoWithTheirBarsAndComeBackOnUndo() {
    UUID remix = sharedRemix();
    send(remix, gesture(ann, "drop", drop("original", 0)));
    for (int bar : List.of(1, 4, 9)) {
      send(remix, gesture(ben, bar, "'comment', 'bar': %s, 'text': 'Here'".formatted(bar)));
    }

    send(remix, gesture(ann, "delete", bars("delete", 3, 5, 1)));
    assertThat(commentedBars(remix)).containsExactly(1, 3, 6);
    send(remix, gesture(ben, "later", "'comment', 'bar': 20, 'text': 'And here'"));
    send(remix, gesture(ann, "undo", "'undo'"));
    assertThat(commentedBars(remix)).containsExactly(1, 4, 9, 23);
    send(remix, gesture(ann, "redo", "'redo'"));
    send(remix, gesture(ann, "move", "'move', 'ids': ['original'], 'beats': 8, 'tracks': 0"));
    assertThat(commentedBars(remix)).containsExactly(3, 5, 8, 22);
  }

  @Test
  void barsThatSomebodyElseHasJustMovedAreNotMistakenForOthers() {
    UUID remix = sharedRemix();
    send(remix, gesture(ann, "drop", drop("original", 0)));
    send(remix, gesture(ben, "insert", bars("insert", 2, 2, 1)));

    assertThat(send(remix, gesture(ann, "late", bars("delete", 2, 2, 1))).notice())
        .contains("somebody has just moved those bars");
    assertThat(send(remix, gesture(ann, "unmoved", bars("delete", 1, 1, 1))).changed()).isTrue();
    assertThat(server.recipe(ann, remix).blocks()).map(it -> it.at().value()).containsExactly(4.0);
  }

  @Test
  void twoPeopleUndoTheirOwnMarkers() {
    UUID remix = sharedRemix();
    send(remix, gesture(ann, 1, "'addMarker', 'id': 'annsmarker', 'at': 8, 'name': 'Verse'"));
    send(remix, gesture(ben, 2, "'addMarker', 'id': 'bensmarker', 'at': 4, 'name': 'Intro'"));
    send(remix, gesture(ann, 3, "'undo'"));

    assertThat(server.recipe(ann, remix).markers()).map(Marker::name).containsExactly("Intro");
    assertThat(
            send(remix, gesture(ben, 4, "'moveMarker', 'id': 'annsmarker', 'beats': 4")).notice())
        .contains("that marker has been removed");
  }

  @Test
  void aCutIsPastedAsItWasCopiedAndOnlyByItsAuthor() {
    UUID remix = sharedRemix();
    send(remix, gesture(ann, "drop", drop("original", 0)));
    send(remix, gesture(ann, "copy", "'copy'"));
    send(remix, gesture(ann, "cut", "'delete', 'ids': ['original']"));
    String paste =
        "'paste', 'remix': '%s', 'copyTicket': 'copy', 'newIds': {'original': 'pasted01'}, 'track': 0, 'at': 4"
            .formatted(remix);
    UUID other = sharedRemix();

    assertThat(send(other, gesture(ben, "paste", paste)).notice()).contains("nothing to paste");
    send(other, gesture(ann, "paste", paste));
    assertThat(server.recipe(ann, other).blocks())
        .map(it -> it.id() + " " + it.at().value() + " " + it.beats())
        .containsExactly("pasted01 4.0 8.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"original", "short", "<b>markup</b>", "123456789012345678901234567890123"})
  void aNewIdThatIsTakenOrMalformedIsRefused(String id) {
    UUID remix = sharedRemix();
    send(remix, gesture(ann, "drop", drop("original", 0)));
    String newIds = ", 'at': 4, 'newIds': {'original': '" + id + "'}";

    for (String members : List.of(drop(id, 0), "'duplicate'" + newIds, "'split'" + newIds)) {
      assertThat(send(remix, gesture(ann, UUID.randomUUID(), members)).notice()).contains(" id ");
    }
    assertThat(server.recipe(ann, remix).blocks()).hasSize(1);
  }

  @Test
  void aSoundGestureSetsOnlyTheFieldsThatItNames() {
    UUID remix = sharedRemix();
    send(remix, gesture(ann, "drop", drop("original", 0)));
    String sound =
        "'sound', 'ids': ['original'], 'value': {'part': '%s', 'reverse': true}, 'fields': ['%s']";
    send(remix, gesture(ann, 1, sound.formatted("bass", "part")));
    send(remix, gesture(ann, 2, sound.formatted("drums", "reverse")));

    assertThat(send(remix, gesture(ann, 3, sound.formatted("drums", "colour"))).notice())
        .contains("not a setting");
    assertThat(server.recipe(ann, remix).blocks())
        .map(Block::sound)
        .containsExactly(BlockSound.NONE.playing(Part.BASS, null).withReverse(true));
  }

  private static Sent anyGesture(Random random, int step, Recipe recipe) {
    List<String> blocks = Stream.concat(recipe.blocks().map(Block::id), Stream.of("gone")).toList();
    String id = blocks.get(random.nextInt(blocks.size()));
    String newId = "newblock" + step;
    String ids = ", 'ids': ['%s'], 'newIds': {'%s': '%s'}".formatted(id, id, newId);
    int beats = random.nextInt(-8, 9);
    List<String> choices =
        List.of(
            drop(newId, 4 * random.nextInt(6)),
            "'duplicate'" + ids,
            "'delete'" + ids,
            "'split', 'at': " + random.nextInt(24) + ids,
            "'nudge', 'tracks': 0, 'beats': " + beats + ids,
            "'trimEnd', 'beats': " + beats + ids,
            "'gain', 'value': " + random.nextInt(2) + ids,
            bars(
                List.of("insert", "delete", "duplicate", "move").get(step % 4),
                1 + random.nextInt(4),
                5,
                step),
            "'addMarker', 'id': 'newmarker%s', 'at': 8, 'name': 'Drop'".formatted(step),
            "'copy'",
            "'paste', 'remix': 'REMIX', 'track': 0, 'at': 0, 'copyTicket': '%s'%s"
                .formatted(step - 1, ids),
            "'comment', 'bar': 1, 'text': '%s'".formatted(random.nextBoolean() ? step : ""),
            "'removeComment', 'id': '%s'".formatted(random.nextInt(step + 1)),
            "'undo'",
            "'undo'",
            "'redo'");
    return gesture(
        step < 3 || random.nextBoolean() ? ann : ben,
        step,
        choices.get(step < 3 ? 0 : random.nextInt(choices.size())));
  }

  private static String bars(String verb, int first, int last, long seen) {
    return "'%sBars', 'first': %s, 'last': %s, 'to': 1, 'seen': %s, 'idPrefix': 'newbars%sx'"
        .formatted(verb, first, last, seen, seen);
  }

  private static List<Integer> commentedBars(UUID remix) {
    return server.service(Comments.class).list(ann, remix).stream()
        .map(Comments.Comment::bar)
        .toList();
  }

  private static String drop(String newId, int at) {
    return "'drop', 'song': '%s', 'from': 0, 'beats': 8, 'track': 0, 'at': %s, 'newId': '%s'"
        .formatted(song.id(), at, newId);
  }

  private static Sent gesture(Account user, Object ticket, String members) {
    return new Sent(user, "{'ticket': '%s', 'type': %s}".formatted(ticket, members));
  }

  private GestureHandler.Answer send(UUID remix, Sent sent) {
    String json = sent.json().replace('\'', '"').replace("REMIX", remix.toString());
    return handler.perform(sent.user(), remix, json);
  }

  private static UUID sharedRemix() {
    UUID remix = server.service(Remixes.class).create(ann, TrackGestures.emptyRemix("Test"));
    server.service(Sharing.class).share(ann, remix, ben.name(), RemixRole.EDITOR);
    return remix;
  }

  /** Without the ids of tracks and songs, which the server chooses at random. */
  private static List<Object> stateOf(UUID id) {
    Remix remix = server.service(Remixes.class).get(ann, id);
    return List.of(
        remix.revision(),
        remix.undo(),
        remix.redo(),
        remix.recipe().markers(),
        remix.recipe().tracks().stream()
            .map(track -> track.blocks().stream().map(it -> it.copy(it.id(), "")).toList())
            .toList(),
        server.service(Comments.class).list(ann, id).stream()
            .map(it -> it.id() + " " + it.bar())
            .sorted()
            .toList());
  }
}
