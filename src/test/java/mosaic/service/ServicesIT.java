package mosaic.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.AudioFormat;
import mosaic.authoring.formats.DjFolder;
import mosaic.demo.DemoScore;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.AtomicFile;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.MetadataJson;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.account.ServerSecrets;
import mosaic.service.library.Library;
import mosaic.service.library.RekordboxExport;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.StemStore;
import mosaic.service.library.ingest.MusicFolderSync;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.Deployment;
import mosaic.service.platform.NotFoundException;
import mosaic.service.platform.ServerSettings;
import mosaic.service.remix.Export;
import mosaic.service.remix.Exports;
import mosaic.service.remix.Onboarding;
import mosaic.service.remix.Playback;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.Sharing;
import mosaic.testing.InProcessServer;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import mosaic.testing.XmlFiles;
import mosaic.testing.Zips;
import mosaic.web.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The services of a real server, on a real database. */
@Tag("services")
class ServicesIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final DemoScore SONG = Signals.song("Own song", 100, "D");

  @TempDir static Path data;
  @TempDir static Path music;
  @TempDir static Path scratch;
  private static Server server;
  private static Account owner;
  private static byte[] audio;

  private final Account user =
      service(Accounts.class).create(UUID.randomUUID().toString(), "password", false);

  @BeforeAll
  static void start() throws IOException {
    server = Server.start(settings());
    service(Onboarding.class).createOwner("Owner", "password", "");
    owner = service(Accounts.class).named("OWNER");
    audio = Files.readAllBytes(Signals.writeWav(scratch.resolve("song.wav"), SONG.render()));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void thereIsOnlyOneOwner() {
    assertThatThrownBy(() -> service(Onboarding.class).createOwner("Second", "password", ""))
        .hasMessage("this server already has its owner");
  }

  @Test
  void aServerThatOthersCanReachAsksForItsToken() throws IOException {
    var exposed =
        new ServerSettings(
            InetAddress.getByAddress(new byte[4]),
            0,
            new DataFolder(data),
            null,
            null,
            InProcessServer.modelsIn(data, Map.of()),
            Deployment.of(Map.of()));
    var secrets = new ServerSecrets(service(JdbcClient.class), exposed);
    assertThatThrownBy(() -> secrets.checkSetupToken("")).hasMessageContaining("not the token");
    secrets.checkSetupToken(secrets.setupToken().orElseThrow());
    assertThat(service(ServerSecrets.class).setupToken()).isEmpty();
  }

  @Test
  void exportsForOtherProgramsHoldOnlyTheUsersOwnSongs() throws IOException {
    UUID remix = remixOf(upload("mine.wav"));
    Account other = service(Accounts.class).create("Guest DJ", "password", false);
    service(Sharing.class).share(user, remix, other.name(), RemixRole.EDITOR);
    var folder = DjFolder.parse("/Sets");

    assertThat(exported(user, remix, Export.Order.DAW_PROJECT)).hasSize(3);
    assertThat(exported(other, remix, Export.Order.DAW_PROJECT))
        .containsOnlyKeys("project.xml", "metadata.xml");
    var withCues = new Export.Order(Export.Kind.MIX_WITH_CUES, AudioFormat.WAV, null, folder);
    Map<String, byte[]> files = exported(user, remix, withCues);
    assertThat(files).containsOnlyKeys("Mine.wav", "Mine.cue", "Mine.rekordbox.xml");
    assertThat(files.get("Mine.rekordbox.xml")).asString(UTF_8).contains("localhost/Sets/Mine.wav");
    assertThat(collectionOf(user, folder)).containsExactly("file://localhost/Sets/mine.wav");
    assertThat(collectionOf(user, DjFolder.UNKNOWN)).containsExactly("file://localhost/mine.wav");
    assertThat(collectionOf(other, folder)).isEmpty();
  }

  private static Map<String, byte[]> exported(Account user, UUID remix, Export.Order order)
      throws IOException {
    Exports exports = service(Exports.class);
    UUID id = exports.start(user, remix, order);
    Export done =
        await()
            .atMost(TIMEOUT)
            .until(() -> exports.get(user, id), it -> it.state() != Export.State.WAITING);
    assertThat(done.order()).isEqualTo(order);
    return Zips.entriesOf(Files.readAllBytes(exports.fileOf(done)));
  }

  private static List<String> collectionOf(Account user, DjFolder folder) throws IOException {
    var xml = new ByteArrayOutputStream();
    service(RekordboxExport.class).writeAll(user, folder, xml);
    return XmlFiles.values(
        XmlFiles.first(XmlFiles.rootOf(xml.toByteArray()), "COLLECTION"), "TRACK", "Location");
  }

  @Test
  void nothingOfOneUsersReachesAnother() {
    Song song = upload("mine.wav");
    UUID remix = remixOf(song);
    UUID export =
        service(Exports.class).start(user, remix, new Export.Order(AudioFormat.WAV, null, false));
    Recipe recipe = service(Remixes.class).get(user, remix).recipe();
    assertThat(sound(user, recipe)).isNotEqualTo(new byte[4000]);

    Account other = service(Accounts.class).create("Stranger", "password", false);
    Stream.<Runnable>of(
            () -> service(Library.class).get(other, song.id()),
            () -> service(Library.class).rename(other, song.id(), "Mine now", ""),
            () -> service(Library.class).setRemoved(other, song.id(), true),
            () -> service(Remixes.class).get(other, remix),
            () -> service(Remixes.class).setRemoved(other, remix, true),
            () -> service(RemixEditing.class).apply(other, remix, TrackGestures.add()),
            () ->
                service(Exports.class)
                    .start(other, remix, new Export.Order(AudioFormat.WAV, null, false)),
            () -> service(RemixEditing.class).undo(other, remix),
            () -> service(Exports.class).get(other, export))
        .forEach(attempt -> assertThatThrownBy(attempt::run).isInstanceOf(NotFoundException.class));
    assertThat(songs(other, "")).isEmpty();
    assertThat(service(Remixes.class).list(other, 0, 10)).isEmpty();
    assertThat(sound(other, recipe)).isEqualTo(new byte[4000]);
  }

  @Test
  void aStemIsHeardOnlyByWhoeverAttachedIt() throws IOException {
    Song song = upload("a.wav");
    Account other = service(Accounts.class).create("Same song", "password", false);
    Song copy = upload(other, "a.wav");
    Recipe recipe =
        Recipes.of("'bpm': 100", Recipes.track(Recipes.block(1, 9, 4, "'stem': 'bass'")))
            .withSongs(Map.of("a", service(Library.class).refTo(song)));
    byte[] estimated = sound(user, recipe);
    try (InputStream bass =
        Files.newInputStream(
            Signals.writeWav(scratch.resolve("bass.wav"), SONG.render(Stem.BASS)))) {
      service(StemStore.class).attach(song, Stem.BASS, "bass.wav", bass);
    }
    assertThat(sound(user, recipe)).isNotEqualTo(estimated);
    assertThat(sound(other, recipe)).isEqualTo(estimated);
    assertThat(service(StemStore.class).of(copy)).isEmpty();

    service(StemStore.class).detach(song, Stem.BASS);
    assertThat(sound(user, recipe)).isEqualTo(estimated);
    assertThat(data.resolve("uploads/stems")).isEmptyDirectory();
  }

  @Test
  void songsAreSearchedRenamedRemovedAndNotAddedTwice() {
    Song song = upload("100% Café_.wav");
    assertThat(
            service(SongUploads.class)
                .add(user, "again.wav", new ByteArrayInputStream(audio), Optional.empty())
                .isNew())
        .isFalse();
    service(Library.class).rename(user, song.id(), "Déjà vu", "Ōta");
    assertThat(Stream.of("OTA deja", "d Major", "cafe_", "100%"))
        .allMatch(words -> songs(user, words).size() == 1);
    assertThat(Stream.of("1%f", "D minor", "d_ja", "' or 1=1 --"))
        .allMatch(words -> songs(user, words).isEmpty());
    service(Library.class).setRemoved(user, song.id(), true);
    assertThat(songs(user, "")).isEmpty();
    service(Library.class).setRemoved(user, song.id(), false);
    assertThat(songs(user, "")).extracting(Song::title).containsExactly("Déjà vu");
  }

  @Test
  void theMusicFolderIsFollowedThroughAMoveAndANewMetadataFile() throws IOException {
    Path file = Files.write(music.resolve("found.wav"), audio);
    Files.writeString(music.resolve("found-broken.mp3"), "not audio");
    Song song = rescanUntil("found.wav", Song::isPlayable);
    assertThat(song.music().bpm()).isCloseTo(100, within(0.2));
    assertThat(rescanUntil("found-broken", it -> it.state() == Song.State.FAILED).note())
        .contains("it is not MP3");
    service(Library.class).rename(owner, song.id(), "My title", "");

    Files.move(file, scratch.resolve("away.wav"));
    rescanUntil("My title", Song::missing);
    Files.move(
        scratch.resolve("away.wav"), Files.createDirectory(music.resolve("new")).resolve("曲.wav"));
    assertThat(rescanUntil("My title", Song::isPlayable))
        .extracting(Song::id, it -> it.copy().name())
        .containsExactly(song.id(), "new/曲.wav");

    SongMetadata corrected = Signals.metadata(Signals.grid(50, 30, 0), "B minor");
    AtomicFile.write(
        music.resolve("new/曲.mosaic.json"), Json.readable(MetadataJson.write(corrected)));
    assertThat(rescanUntil("My title", it -> it.music().bpm() < 51).music().key())
        .isEqualTo(Key.parse("B minor"));
  }

  @Test
  void aRecipeOpensWithoutItsSongAndComesAliveWhenThatIsAdded() {
    UUID remix =
        service(RemixEditing.class)
            .open(user, Recipes.of("'bpm': 120", Recipes.track(Recipes.block(1, 2, 8))));
    assertThat(sound(user, service(Remixes.class).get(user, remix).recipe()))
        .isEqualTo(new byte[4000]);
    upload("A.wav");
    service(RemixEditing.class).link(user, remix);
    assertThat(sound(user, service(Remixes.class).get(user, remix).recipe()))
        .isNotEqualTo(new byte[4000]);
  }

  @Test
  void editsFromManyThreadsAndTheirUndoSurviveARestart() {
    UUID remix = remixOf(upload("kept.wav"));
    Recipe first = service(Remixes.class).get(user, remix).recipe();
    Set<String> ids = first.blocks().map(Block::id).collect(toSet());
    IntStream.range(0, 120)
        .parallel()
        .forEach(
            i -> service(RemixEditing.class).apply(user, remix, PlacementGestures.move(ids, 1, 0)));
    service(RemixEditing.class).undo(user, remix);

    server.close();
    server = Server.start(settings());

    assertThat(service(Remixes.class).get(user, remix).recipe().end().value()).isEqualTo(16 + 119);
    service(RemixEditing.class).redo(user, remix);
    assertThat(service(Remixes.class).get(user, remix).recipe().end().value()).isEqualTo(16 + 120);
    IntStream.range(0, 120).forEach(i -> service(RemixEditing.class).undo(user, remix));
    assertThat(service(Remixes.class).get(user, remix).recipe()).isEqualTo(first);
    service(RemixEditing.class).apply(user, remix, TrackGestures.add());
    assertThat(service(Remixes.class).get(user, remix).redo()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "actuator/health, 200",
    "api/v1/songs, 401",
    "app/exports/1, 401",
    "library, 302",
    "actuator/env, 302"
  })
  void aStrangerGetsHealthAndNothingElse(String path, int status) throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create(server.address() + path))
            .header("Accept", "text/html, */*")
            .build();
    assertThat(
            HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(status);
  }

  private Song upload(String name) {
    return upload(user, name);
  }

  private static Song upload(Account user, String name) {
    UUID id =
        service(SongUploads.class)
            .add(
                user,
                name,
                new ByteArrayInputStream(audio),
                Optional.of(new FingerprintedMetadata(SONG.metadata(), Optional.empty())))
            .song()
            .id();
    return await()
        .atMost(TIMEOUT)
        .until(() -> service(Library.class).get(user, id), Song::isPlayable);
  }

  private UUID remixOf(Song song) {
    UUID remix = service(Remixes.class).create(user, TrackGestures.emptyRemix("Mine"));
    var excerpt = new Excerpt(service(Library.class).refTo(song), new SongBeat(0), 16);
    service(RemixEditing.class)
        .apply(user, remix, PlacementGestures.drop(excerpt, 0, MasterBeat.ZERO));
    return remix;
  }

  private static Song rescanUntil(String words, Predicate<Song> condition) {
    service(MusicFolderSync.class).rescan(owner);
    return await()
        .atMost(TIMEOUT)
        .until(
            () -> songs(owner, words), found -> found.size() == 1 && condition.test(found.get(0)))
        .get(0);
  }

  private static List<Song> songs(Account account, String words) {
    return service(Library.class)
        .search(account, SongQuery.newestFirst(words, SongQuery.Scope.PRESENT), 0, 100);
  }

  private static byte[] sound(Account listener, Recipe recipe) {
    return service(Playback.class).play(listener, recipe, new Playback.Chunk("same", 0, 1000));
  }

  private static ServerSettings settings() {
    return InProcessServer.settings(data, music);
  }

  private static <T> T service(Class<T> type) {
    return server.service(type);
  }
}
