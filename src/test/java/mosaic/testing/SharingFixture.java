package mosaic.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import mosaic.audio.AudioFormat;
import mosaic.demo.DemoScore;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.separation.models.SeparationModel;
import mosaic.service.account.Account;
import mosaic.service.account.ApiTokens;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.separation.Separations;
import mosaic.service.platform.ServerSettings;
import mosaic.service.remix.Export;
import mosaic.service.remix.Exports;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.Sharing;

/** An in-process server and a test song, with helpers that create remixes and their members. */
public final class SharingFixture implements AutoCloseable {
  private static final DemoScore SONG = Signals.song("Secret song", 100, "D");

  private final InProcessServer server;
  private final Path audio;

  public SharingFixture(Path folder) {
    server = new InProcessServer(folder.resolve("data"), null);
    audio = Signals.writeWav(folder.resolve("a.wav"), SONG.render());
  }

  public InProcessServer server() {
    return server;
  }

  public Path audio() {
    return audio;
  }

  public <T> T service(Class<T> type) {
    return server.service(type);
  }

  public Song addSong(Account user) throws IOException {
    return server.add(user, audio, SONG.metadata());
  }

  /** A remix of one block of four bars. */
  public UUID remixOf(Account user, Song song, String title) {
    UUID remix = service(Remixes.class).create(user, TrackGestures.emptyRemix(title));
    service(RemixEditing.class).apply(user, remix, drop(song, 0));
    return remix;
  }

  /** Installs a model, separates the song, and makes a remix of its vocals. */
  public UUID remixOfSeparatedVocals(Account user, Song song) {
    TestModels.install(
        service(ServerSettings.class).models().folder().root(), SeparationModel.SPLEETER);
    Separations separations = service(Separations.class);
    separations.request(song);
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> separations.finished(song, Stem.VOCALS).isPresent());
    UUID remix = service(Remixes.class).create(user, TrackGestures.emptyRemix("Vocals"));
    var vocals = new Excerpt(service(Library.class).refTo(song), new SongBeat(0), 16, Stem.VOCALS);
    service(RemixEditing.class)
        .apply(user, remix, PlacementGestures.drop(vocals, 0, MasterBeat.ZERO));
    return remix;
  }

  public UUID finishedExport(Account user, UUID remix) {
    Exports exports = service(Exports.class);
    UUID id = exports.start(user, remix, new Export.Order(AudioFormat.WAV, null, false));
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> exports.get(user, id).state() == Export.State.READY);
    return id;
  }

  public Gesture drop(Song song, int track) {
    var excerpt = new Excerpt(service(Library.class).refTo(song), new SongBeat(0), 16);
    return PlacementGestures.drop(excerpt, track, MasterBeat.ZERO);
  }

  public Account member(Account owner, UUID remix, RemixRole role) {
    Account user = server.newUser();
    service(Sharing.class).share(owner, remix, user.name(), role);
    return user;
  }

  public Recipe recipe(Account user, UUID remix) {
    return service(Remixes.class).get(user, remix).recipe();
  }

  /** An HTTP client that has both a session and an API token for the user. */
  public HttpUser caller(Account user) {
    var caller = new HttpUser(server.address());
    assertThat(caller.signIn(user.name(), InProcessServer.PASSWORD)).isTrue();
    return caller.withToken(service(ApiTokens.class).create(user, "Test"));
  }

  @Override
  public void close() {
    server.close();
  }
}
