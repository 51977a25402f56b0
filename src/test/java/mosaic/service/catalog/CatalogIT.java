package mosaic.service.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import mosaic.demo.DemoScore;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.AtomicFile;
import mosaic.music.BarBeat;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Section;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.service.account.Account;
import mosaic.service.account.Invitations;
import mosaic.service.account.UserAdmin;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.ingest.CatalogFolderSync;
import mosaic.service.library.ingest.MetadataExchange;
import mosaic.service.library.search.SoundSearch;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.SongSubstitutes;
import mosaic.testing.Copies;
import mosaic.testing.InProcessServer;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One recording, and the copies that several people have of it. */
@Tag("services")
class CatalogIT {
  @TempDir static Path data;
  @TempDir static Path folder;
  private static InProcessServer server;
  private static Library library;

  @TempDir Path files;
  private final Account ann = server.newUser();
  private final Account ben = server.newUser();

  @BeforeAll
  static void start() {
    server = new InProcessServer(data, folder);
    library = server.service(Library.class);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void anotherCopyGetsTheRecordingsMetadataShiftedAndNoneOfItsSound() throws IOException {
    DemoScore score = Signals.song("Shared", 101, "A");
    Song first = server.add(ann, wav(score), marked(score, "as Ann has it"));
    Recipe recipe = remixOf(first);
    assertThat(library.sources(ben, recipe).missing()).hasSize(1);

    Song second = server.add(ben, copy(score, "track 1.mp3", 1.5));

    assertThat(second.title()).isEqualTo("Shared");
    assertThat(firstBeat(ben, second)).isCloseTo(1.75, within(0.001));
    assertThat(mark(ben, second)).isEqualTo("as Ann has it");
    assertThat(library.sources(ben, recipe).byBlockId().values())
        .singleElement()
        .matches(source -> source.file().path().equals(second.copy().file()));
    assertThat(server.service(SoundSearch.class).versionsOf(second)).isEmpty();
    assertThat(server.add(ben, copy(score, "again.flac", 0.2)).note())
        .isEqualTo("you already have this recording, as track 1.mp3");
    assertThat(server.service(SoundSearch.class).versionsOf(second))
        .singleElement()
        .matches(SoundSearch.Hit::isSameSound);
  }

  @Test
  void aFileNameStaysPrivateAndOnlyACuratorChangesWhatOthersGet() throws IOException {
    DemoScore score = Signals.song("Private", 109, "Bb");
    Song anns = server.add(ann, Files.move(wav(score), files.resolve("for Ann's eyes.wav")));
    Song bens = server.add(ben, copy(score, "track 2.flac", 1), marked(score, "Ben's own"));
    Account third = server.newUser();
    Song thirds = server.add(third, copy(score, "track 3.flac", 2));
    assertThat(thirds.title()).isEqualTo("track 3");
    assertThat(List.of(mark(ann, anns), mark(third, thirds))).doesNotContain("Ben's own");

    SongRef crafted = SongRef.pinned(anns.copy().audioHash(), marked(score, "from a recipe"));
    server.service(RemixEditing.class).open(ann, remixOf(anns).withSongs(Map.of("a", crafted)));
    MetadataExchange exchange = server.service(MetadataExchange.class);
    var file =
        new FingerprintedMetadata(
            marked(score, "imported"), exchange.export(ann, anns.id()).fingerprint());
    assertThat(exchange.take(third, file)).startsWith("now used for your copy");
    assertThat(firstBeat(third, thirds)).isCloseTo(2.25, within(0.001));
    assertThat(mark(ann, anns)).isNotIn("imported", "from a recipe");
    assertThatThrownBy(() -> exchange.take(server.newUser(), file))
        .hasMessageStartingWith("none of your songs");

    server.service(UserAdmin.class).setCurator(server.owner(), third.id(), true);
    assertThat(exchange.take(third, file)).startsWith("published");
    assertThat(mark(ann, anns)).isEqualTo("imported");
    assertThat(mark(ben, bens)).isEqualTo("Ben's own");
    assertThat(exchange.export(third, thirds.id()).metadata().grid())
        .isEqualTo(exchange.export(ann, anns.id()).metadata().grid());
  }

  @Test
  void aCatalogueFolderServesCopiesThatCameBeforeItAndAfter() throws IOException {
    DemoScore early = Signals.song("Early", 93, "G");
    DemoScore late = Signals.song("Late", 133, "F#");
    Song before = server.add(ann, copy(early, "early.flac", 0.5));
    for (DemoScore score : List.of(early, late)) {
      Fingerprint whole = Fingerprint.of(Copies.low(wav(score), "anull"));
      AtomicFile.write(
          folder.resolve(score.title() + ".mosaic.json"),
          new FingerprintedMetadata(marked(score, "curated"), Optional.of(whole)).bytes());
    }
    Files.writeString(folder.resolve("broken.mosaic.json"), "{");

    server.service(CatalogFolderSync.class).rescan();
    Song after = server.add(ben, copy(late, "late.opus", 3));

    assertThat(List.of(mark(ann, before), mark(ben, after))).containsOnly("curated");
    assertThat(firstBeat(ann, before)).isCloseTo(0.75, within(0.001));
    assertThat(firstBeat(ben, after)).isCloseTo(3.25, within(0.001));
    assertThat(server.service(CatalogFolderSync.class).faultsFor(server.owner()))
        .singleElement()
        .asString()
        .contains("broken.mosaic.json");

    // As when a commit is reverted, once while the server runs and once while it is stopped.
    Path file = folder.resolve("Early.mosaic.json");
    String original = Files.readString(file);
    for (String mark : List.of("second", "curated", "second")) {
      Files.writeString(file, original.replace("curated", mark));
      server.service(CatalogFolderSync.class).rescan();
      assertThat(mark(ann, before)).isEqualTo(mark);
    }
    server.close();
    Files.writeString(file, original);
    start();
    server.service(CatalogFolderSync.class).rescan();
    assertThat(mark(ann, before)).isEqualTo("curated");
  }

  @Test
  void aCoverIsOfferedForAMissingSongAndTakesTheSameBars() throws IOException {
    DemoScore score = Signals.song("Original", 120, "C#");
    Recipe recipe = library.pack(ann, remixOf(server.add(ann, wav(score), score.metadata())));
    Path higher =
        Copies.of(
            wav(score),
            files.resolve("cover.flac"),
            "rubberband=pitch=1.122462,adelay=4000:all=1",
            "");
    SongMetadata sameGrid =
        Signals.metadata(
            new BeatGrid(
                IntStream.range(0, 80).mapToObj(i -> new Beat(0.25 + i / 2.0, i % 4 + 1)).toList()),
            "D#");
    Song cover = server.add(ben, higher, sameGrid);
    UUID remix = server.service(RemixEditing.class).open(ben, recipe);

    assertThat(server.service(SongSubstitutes.class).nearMatches(ben, remix, "a"))
        .singleElement()
        .matches(hit -> hit.best().transpose() == -2);
    server.service(SongSubstitutes.class).replace(ben, remix, "a", cover.id());

    Recipe replaced = server.service(Remixes.class).get(ben, remix).recipe();
    assertThat(replaced.blocks())
        .singleElement()
        .extracting(Block::from)
        .isEqualTo(BarBeat.ofBar(9));
    assertThat(library.sources(ben, replaced).missing()).isEmpty();
  }

  @Test
  void anInvitationIsTheOwnersToGiveAndWorksOnce() {
    Invitations invitations = server.service(Invitations.class);
    assertThatThrownBy(() -> invitations.create(ann)).isInstanceOf(ForbiddenException.class);
    String token = invitations.create(server.owner());

    assertThatThrownBy(() -> invitations.accept(token, "Owner", InProcessServer.PASSWORD))
        .hasMessage("that name is taken");
    assertThat(invitations.accept(token, "Guest", InProcessServer.PASSWORD).curator()).isFalse();
    assertThatThrownBy(() -> invitations.accept(token, "Second", InProcessServer.PASSWORD))
        .isInstanceOf(ForbiddenException.class);
  }

  private Path wav(DemoScore score) {
    Path file = files.resolve(score.title() + ".wav");
    return Files.exists(file) ? file : Signals.writeWav(file, score.render());
  }

  private Path copy(DemoScore score, String name, double delay) {
    return Copies.of(
        wav(score), files.resolve(name), "adelay=" + Math.round(1000 * delay) + ":all=1", "");
  }

  /** The true metadata, with one section whose label tells where it came from. */
  private static SongMetadata marked(DemoScore score, String mark) {
    return score.metadata().withSections(List.of(new Section(0.25, mark, null)));
  }

  private static String mark(Account user, Song song) {
    return library.metadataOf(library.get(user, song.id())).sections().get(0).label();
  }

  private static double firstBeat(Account user, Song song) {
    return library.metadataOf(library.get(user, song.id())).grid().secondsAt(new SongBeat(0));
  }

  private static Recipe remixOf(Song song) {
    return Recipes.of("'bpm': 120", Recipes.track(Recipes.block(1, 7, 16)))
        .withSongs(Map.of("a", library.refTo(song)));
  }
}
