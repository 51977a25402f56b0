package mosaic.service.remix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.assist.dj.DjSet;
import mosaic.demo.DemoScore;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.library.separation.SeparationStatus;
import mosaic.service.library.separation.Separations;
import mosaic.service.remix.MashupSteering.SteeredSection;
import mosaic.testing.HttpUser;
import mosaic.testing.SharingFixture;
import mosaic.testing.Signals;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three songs near 110 BPM, and one at 150 that is too far from them at any rate. */
@Tag("services")
class MashupsIT {
  @TempDir static Path folder;
  private static SharingFixture fixture;
  private static MashupSteering steering;
  private static RemixEditing editing;
  private static Account user;
  private static Song first;
  private static Song second;
  private static Song third;
  private static Song fast;

  @BeforeAll
  static void start() throws IOException {
    fixture = new SharingFixture(folder);
    steering = fixture.service(MashupSteering.class);
    editing = fixture.service(RemixEditing.class);
    user = fixture.server().newUser();
    first = add("First", 108, "D");
    second = add("Second", 110, "E");
    third = add("Third", 114, "C");
    fast = add("Fast", 150, "A");
  }

  @AfterAll
  static void stop() {
    fixture.close();
  }

  @Test
  void theApiRanksTheNearestBackingFirstAndMakesItsMashup() {
    HttpUser caller = fixture.caller(user);
    JsonNode pairs = caller.get("api/v1/mashups/pairs?voice=" + first.id()).json();
    assertThat(pairs.get("items").findValuesAsText("backing"))
        .containsExactly(second.id().toString(), third.id().toString());

    HttpUser.Reply made = caller.send("POST", "api/v1/mashups?voice=" + first.id(), "");
    assertThat(made.status()).isEqualTo(201);
    assertThat(made.json().get("title").asText()).isEqualTo("First over Second");
    assertThat(made.json().get("seconds").asDouble()).isBetween(120.0, 240.0);
    assertThat(fixture.service(Separations.class).statusOf(first).state())
        .isEqualTo(SeparationStatus.State.NO_MODEL);
  }

  @Test
  void aPlaylistNarrowsThePairsAndIsPlayedInItsOrder() {
    Playlists playlists = fixture.service(Playlists.class);
    UUID list = playlists.create(user, "Friday").id();
    playlists.add(user, list, List.of(third.id(), first.id(), third.id(), fast.id()));
    playlists.move(user, list, fast.id(), -9);
    assertThat(playlists.songsOf(user, list))
        .map(Song::title)
        .containsExactly("Fast", "Third", "First");

    assertThat(
            fixture
                .service(Mashups.class)
                .rank(user, new MashupChoice(first.id(), null, null, false, list)))
        .map(pair -> pair.backing().title())
        .containsExactly("Third");
    DjSets sets = fixture.service(DjSets.class);
    DjSet.Window window =
        sets.get(user, sets.startPlaylist(user, list, true, Optional.empty(), 0.5)).window();
    assertThat(Stream.of(window.playing(), window.next()))
        .map(it -> it.song().ref().title())
        .containsExactly("Fast", "Third");
  }

  @Test
  void aVoiceThatNothingFitsIsOfferedAStyle() {
    HttpUser caller = fixture.caller(user);
    JsonNode pairs = caller.get("api/v1/mashups/pairs?voice=" + fast.id()).json();
    assertThat(pairs.get("items")).isEmpty();
    String make = "api/v1/mashups?voice=" + fast.id();
    assertThat(caller.send("POST", make, "").status()).isEqualTo(400);

    String style = pairs.at("/styles/0/style").asText();
    JsonNode made = caller.send("POST", make + "&style=" + style.replace(' ', '+'), "").json();
    Recipe recipe = recipe(UUID.fromString(made.get("id").asText()));
    List<Block> blocks = recipe.blocks().toList();
    assertThat(blocks).map(it -> recipe.songOf(it).name()).containsExactly("Fast", style);
    assertThat(blocks.get(0).sound().stem()).isEqualTo(Stem.VOCALS);
    assertThat(blocks.get(1).end()).isEqualTo(blocks.get(0).end());
  }

  @Test
  void anotherGoesToTheNextPairFromWhereverUndoLeads() {
    UUID remix = steering.make(user, new MashupChoice(first.id(), null, null, false));
    Recipe made = recipe(remix);
    steering.another(user, remix, Set.of());
    assertThat(recipe(remix).title()).isEqualTo("First over Third");
    editing.undo(user, remix);
    assertThat(recipe(remix)).isEqualTo(made);
    steering.another(user, remix, Set.of());
    assertThat(recipe(remix).title()).isEqualTo("First over Third");
  }

  @Test
  void anotherOfAChosenPairIsAnotherArrangement() {
    UUID remix = firstOverSecond();
    Recipe made = recipe(remix);
    steering.another(user, remix, Set.of());
    assertThat(recipe(remix).songs()).isEqualTo(made.songs());
    assertThat(recipe(remix).tracks()).isNotEqualTo(made.tracks());
  }

  @Test
  void swapExchangesTheRolesAndKeepsAGivenTitle() {
    UUID remix = firstOverSecond();
    editing.apply(user, remix, Gesture.retitle("Mine"));
    Recipe before = recipe(remix);
    steering.swap(user, remix);
    Recipe swapped = recipe(remix);
    assertThat(swapped.title()).isEqualTo("Mine");
    assertThat(swapped.tracks().subList(0, 2))
        .map(track -> swapped.songOf(track.blocks().get(0)).name())
        .containsExactly("Second", "First");
    editing.undo(user, remix);
    assertThat(recipe(remix)).isEqualTo(before);
  }

  @Test
  void rollingASectionChangesOnlyItAndKeepingOneChangesOnlyTheRest() {
    UUID remix = firstOverSecond();
    editing.apply(user, remix, TrackGestures.add());
    SteeredSection intro = steering.sectionsOf(user, remix).get(0);
    Recipe made = recipe(remix);

    steering.rollAgain(user, remix, 0);
    Recipe rolled = recipe(remix);
    assertThat(backing(rolled, intro, true)).isNotEqualTo(backing(made, intro, true));
    assertThat(backing(rolled, intro, false)).isEqualTo(backing(made, intro, false));
    assertThat(rolled.tracks()).hasSameSizeAs(made.tracks()).startsWith(made.tracks().get(0));

    steering.another(user, remix, Set.of(0));
    assertThat(backing(recipe(remix), intro, true)).isEqualTo(backing(rolled, intro, true));
    assertThat(backing(recipe(remix), intro, false)).isNotEqualTo(backing(rolled, intro, false));

    editing.undo(user, remix);
    editing.undo(user, remix);
    assertThat(recipe(remix)).isEqualTo(made);
    steering.end(user, remix);
    assertThatThrownBy(() -> steering.swap(user, remix)).hasMessageContaining("by hand");
  }

  @Test
  void aThirdSongComesInOnlyWhenAskedFor() {
    assertThat(recipe(firstOverSecond()).usedSongs()).hasSize(2);
    UUID remix = steering.make(user, new MashupChoice(first.id(), second.id(), third.id(), false));
    assertThat(recipe(remix).usedSongs()).hasSize(3);
  }

  private static UUID firstOverSecond() {
    return steering.make(user, new MashupChoice(first.id(), second.id(), null, false));
  }

  /** The backing's blocks inside or outside the first section, without their ids. */
  private static List<Block> backing(Recipe recipe, SteeredSection intro, boolean inside) {
    return recipe.tracks().get(1).blocks().stream()
        .filter(it -> (it.at().value() < 4 * intro.bars()) == inside)
        .map(it -> it.copy("any", it.song()))
        .toList();
  }

  private static Recipe recipe(UUID remix) {
    return fixture.recipe(user, remix);
  }

  private static Song add(String title, double bpm, String key) throws IOException {
    DemoScore score = Signals.song(title, bpm, key);
    Path audio = Signals.writeWav(folder.resolve(title + ".wav"), score.render());
    return fixture.server().add(user, audio, score.metadata());
  }
}
