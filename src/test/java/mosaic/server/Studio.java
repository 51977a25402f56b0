package mosaic.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import mosaic.account.Account;
import mosaic.account.ApiTokens;
import mosaic.arrange.Excerpt;
import mosaic.arrange.Gesture;
import mosaic.arrange.Placing;
import mosaic.arrange.Tracks;
import mosaic.library.Library;
import mosaic.library.Song;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.recipe.Recipe;
import mosaic.remix.Editing;
import mosaic.remix.Remixes;
import mosaic.remix.Role;
import mosaic.remix.Sharing;
import mosaic.synth.Score;
import mosaic.testing.Caller;
import mosaic.testing.Signals;

/** A server with a song, and the short ways in which tests of sharing get things done on it. */
final class Studio implements AutoCloseable {
  private static final Score SONG = Signals.song("Secret song", 100, "D");

  private final Hosted server;
  private final Path audio;

  Studio(Path folder) {
    server = new Hosted(folder.resolve("data"), null);
    audio = Signals.writeWav(folder.resolve("a.wav"), SONG.render());
  }

  Hosted server() {
    return server;
  }

  Path audio() {
    return audio;
  }

  <T> T service(Class<T> type) {
    return server.service(type);
  }

  Song addSong(Account user) throws IOException {
    return server.add(user, audio, SONG.metadata());
  }

  /** A remix of one block of four bars. */
  UUID remixOf(Account user, Song song, String title) {
    UUID remix = service(Remixes.class).create(user, Tracks.emptyRemix(title));
    service(Editing.class).apply(user, remix, drop(song, 0));
    return remix;
  }

  Gesture drop(Song song, int track) {
    var excerpt = new Excerpt(service(Library.class).refTo(song), new SongBeat(0), 16);
    return Placing.drop(excerpt, track, MasterBeat.ZERO);
  }

  Account member(Account owner, UUID remix, Role role) {
    Account user = server.newUser();
    service(Sharing.class).share(owner, remix, user.name(), role);
    return user;
  }

  Recipe recipe(Account user, UUID remix) {
    return service(Remixes.class).get(user, remix).recipe();
  }

  /** Signed in, and with a token. */
  Caller caller(Account user) {
    var caller = new Caller(server.address());
    assertThat(caller.signIn(user.name(), Hosted.PASSWORD)).isTrue();
    return caller.withToken(service(ApiTokens.class).create(user, "Test"));
  }

  @Override
  public void close() {
    server.close();
  }
}
