package mosaic.service.library;

import static mosaic.testing.StemSong.BAND;
import static mosaic.testing.StemSong.MIX;
import static mosaic.testing.StemSong.STRANGER;
import static mosaic.testing.StemSong.VOICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
import mosaic.separation.models.SeparationModel;
import mosaic.service.account.Account;
import mosaic.service.account.ApiTokens;
import mosaic.service.library.ingest.MusicFolderSync;
import mosaic.service.library.ingest.SongUploads;
import mosaic.testing.HttpUser;
import mosaic.testing.InProcessServer;
import mosaic.testing.Programs;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import mosaic.testing.Songs;
import mosaic.testing.StemSong;
import mosaic.testing.TestModels;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stem files in a server's library, and stems through the API. */
@Tag("services")
class StemFilesIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final SongMetadata GRID = Songs.ofChords("C G");

  @TempDir static Path folder;
  private static InProcessServer server;
  private static Library library;

  @BeforeAll
  static void start() throws IOException {
    var variables = new HashMap<>(InProcessServer.variables(folder.resolve("data")));
    variables.put("MOSAIC_LIBRARY", Files.createDirectory(folder.resolve("music")).toString());
    server = new InProcessServer(folder.resolve("data"), null, variables);
    library = server.service(Library.class);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void anAlbumInTheMusicFolderIsItsTracksAndFollowsItsSheet() throws IOException {
    Account owner = server.owner();
    Path album = Files.createDirectory(folder.resolve("music/.5 Live"));
    StemSong.write(album.resolve("set.wav"), BAND);
    String sheet =
        """
        FILE set.wav WAVE
        TRACK 1 AUDIO
        INDEX 1 0:0:0
        TRACK 2 AUDIO
        PERFORMER %s
        INDEX 1 0:3:0
        """;
    Files.writeString(album.resolve("set.cue"), sheet.formatted("Band"));
    for (String track : List.of("01", "02")) {
      Files.write(
          album.resolve("set - " + track + ".mosaic.json"),
          Json.readable(MetadataJson.write(GRID)));
    }
    MusicFolderSync sync = server.service(MusicFolderSync.class);
    sync.rescan(owner);

    List<Song> tracks =
        await()
            .atMost(TIMEOUT)
            .until(() -> tracks(owner), all -> all.stream().allMatch(Song::isPlayable));
    assertThat(tracks.stream().map(it -> it.copy().name() + " " + it.requireMusic().seconds()))
        .containsExactlyInAnyOrder(".5 Live/set - 01.wav 3.0", ".5 Live/set - 02.wav 5.0");

    Files.writeString(album.resolve("set.cue"), sheet.formatted("The Guests"));
    sync.rescan(owner);
    await()
        .atMost(TIMEOUT)
        .until(() -> tracks(owner).stream().anyMatch(it -> it.artist().equals("The Guests")));
    assertThat(tracks(owner)).hasSize(2);

    Files.delete(album.resolve("set.wav"));
    sync.rescan(owner);
    assertThat(tracks(owner)).allMatch(Song::missing);
    tracks(owner).forEach(track -> library.setRemoved(owner, track.id(), true));
  }

  private static List<Song> tracks(Account owner) {
    return songs(owner).stream().filter(song -> song.copy().name().contains("Live")).toList();
  }

  @Test
  void stemsThatArriveLaterInTheMusicFolderJoinTheirSongUntilItGoes() throws IOException {
    Account owner = server.owner();
    Path file = StemSong.write(folder.resolve("music/Tide.wav"), MIX);
    Files.write(folder.resolve("music/Tide.mosaic.json"), Json.readable(MetadataJson.write(GRID)));
    server.service(MusicFolderSync.class).rescan(owner);
    Song song = await().atMost(TIMEOUT).until(() -> songs(owner).get(0), Song::isPlayable);

    StemSong.write(folder.resolve("music/separated/htdemucs/Tide/vocals.wav"), VOICE);
    StemSong.write(folder.resolve("music/Tide (Drums).wav"), STRANGER);
    server.service(MusicFolderSync.class).rescan(owner);

    awaitSongs(owner, "Tide.wav", "Tide (Drums).wav");
    assertThat(stemsOf(song)).containsExactly(Stem.VOCALS, Stem.INSTRUMENTAL);

    Files.delete(file);
    server.service(MusicFolderSync.class).rescan(owner);
    awaitSongs(owner, "Tide.wav", "Tide (Drums).wav", "separated/htdemucs/Tide/vocals.wav");
  }

  @Test
  void droppedStemsFindTheirSongInAnyOrderAndGoWithIt() throws IOException {
    Account user = server.newUser();
    drop(user, "drop/Tide/vocals.wav", VOICE);
    Song song = server.add(user, StemSong.write(folder.resolve("a/Tide.wav"), MIX), GRID);
    Song later = drop(user, "drop/Tide/no_vocals.wav", BAND);

    awaitSongs(user, "Tide.wav");
    assertThat(server.service(StemStore.class).of(song))
        .map(StemStore.Attached::name)
        .containsExactly("drop/Tide/vocals.wav", "drop/Tide/no_vocals.wav");

    library.setRemoved(user, song.id(), true);
    server.service(SongUploads.class).purgeRemoved(user);
    assertThat(later.copy().file()).doesNotExist();
  }

  @Test
  void aSongThatTurnsOutToBeAStemStillPlaysInItsRemixes() throws IOException {
    Account user = server.newUser();
    Song voice =
        server.add(user, StemSong.write(folder.resolve("b/Tide (Acapella).wav"), VOICE), GRID);
    Recipe recipe =
        Recipes.of("'bpm': 100", Recipes.track(Recipes.block(1, 1, 4)))
            .withSongs(Map.of("a", library.refTo(voice)));
    assertThat(stemsOf(voice)).containsExactly(Stem.values());

    server.add(user, StemSong.write(folder.resolve("b/Tide.wav"), MIX), GRID);

    awaitSongs(user, "Tide.wav");
    assertThat(library.sources(user, recipe).byBlockId().values())
        .map(source -> source.file().path())
        .containsExactly(voice.copy().file());
  }

  @Test
  void theApiSeparatesCancelsListsAndSaves() throws IOException {
    Account user = server.newUser();
    var api =
        new HttpUser(server.address())
            .withToken(server.service(ApiTokens.class).create(user, "Test"));
    String song =
        "api/v1/songs/"
            + server.add(user, StemSong.write(folder.resolve("c/Tide.wav"), MIX), GRID).id();
    assertThat(api.get(song + "/stems/vocals").status()).isEqualTo(404);
    assertThat(api.get(song + "/stems/kazoo").status()).isEqualTo(400);
    assertThat(api.send("POST", song + "/separation", "").json().get("state").asText())
        .isEqualTo("no-model");
    assertThat(api.send("DELETE", song + "/separation", "").status()).isEqualTo(204);
    assertThat(api.get(song + "/separation").json().get("state").asText()).isEqualTo("cancelled");

    TestModels.install(folder.resolve("data/models"), SeparationModel.ALL.get(0));
    assertThat(api.send("POST", song + "/separation", "").status()).isEqualTo(202);
    await()
        .atMost(TIMEOUT)
        .until(() -> api.get(song + "/separation").json().get("state").asText(), "ready"::equals);
    assertThat(api.get(song + "/stems").json().findValuesAsText("source"))
        .containsOnly("separation");
    float[] sum = StemSong.sum(saved(api, song, "vocals"), saved(api, song, "instrumental"));
    assertThat(Signals.rms(Signals.minus(sum, MIX))).isLessThan(1e-4);

    drop(user, "1_Tide_(Vocals).wav", VOICE);
    assertThat(Signals.rms(Signals.minus(saved(api, song, "vocals"), VOICE))).isLessThan(1e-4);
  }

  private static float[] saved(HttpUser api, String song, String stem) throws IOException {
    HttpUser.Reply reply = api.get(song + "/stems/" + stem);
    assertThat(reply.header("Content-Disposition")).contains("Tide." + stem + ".flac");
    return Programs.decoded(Files.write(folder.resolve("saved.flac"), reply.bytes()));
  }

  private static Song drop(Account user, String path, float[] sound) throws IOException {
    try (InputStream in =
        Files.newInputStream(StemSong.write(folder.resolve("dropped.wav"), sound))) {
      return server.service(SongUploads.class).addDropped(user, path, in, Optional.empty()).song();
    }
  }

  private static List<Stem> stemsOf(Song song) {
    return server.service(StemStore.class).of(song).stream().map(StemStore.Attached::stem).toList();
  }

  private static List<Song> songs(Account user) {
    return library.search(user, SongQuery.newestFirst("", SongQuery.Scope.PRESENT), 0, 10);
  }

  private static void awaitSongs(Account user, String... names) {
    await()
        .atMost(TIMEOUT)
        .untilAsserted(
            () ->
                assertThat(songs(user))
                    .map(song -> song.copy().name())
                    .containsExactlyInAnyOrder(names));
  }
}
