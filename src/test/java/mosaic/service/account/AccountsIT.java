package mosaic.service.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import mosaic.io.UserFolders;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.backup.PasswordReset;
import mosaic.service.backup.StorageLocation;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.ingest.MusicFolderSetting;
import mosaic.service.library.ingest.MusicFolderSync;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.Deployment;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.database.Database;
import mosaic.service.remix.AccountData;
import mosaic.service.remix.Comments;
import mosaic.service.remix.Forks;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Remixes;
import mosaic.testing.HttpUser;
import mosaic.testing.InProcessServer;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import mosaic.testing.RemoteUser;
import mosaic.testing.SharingFixture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Accounts, from sign-up to deletion. */
@Tag("services")
class AccountsIT {
  @TempDir static Path folder;
  private static SharingFixture fixture;

  private final Account owner = fixture.server().owner();
  private final Account user = fixture.server().newUser();
  private final UserAdmin userAdmin = fixture.service(UserAdmin.class);

  @BeforeAll
  static void start() {
    fixture = new SharingFixture(folder);
  }

  @AfterAll
  static void stop() {
    fixture.close();
  }

  @Test
  void theOwnerChoosesAMusicFolderAsTheyWouldTypeIt() throws IOException {
    MusicFolderSetting setting = fixture.service(MusicFolderSetting.class);
    MusicFolderSync sync = fixture.service(MusicFolderSync.class);
    Path music = Files.createDirectories(folder.resolve("Música 音楽"));
    Files.writeString(music.resolve("found.mp3"), "not audio");
    var found = SongQuery.newestFirst("found", SongQuery.Scope.PRESENT);

    sync.choose(owner, setting.find(owner, " \"" + music + "/\" "));

    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> fixture.service(Library.class).count(owner, found) == 1);
    assertThat(sync.of(owner)).contains(music);
    assertThat(sync.of(user)).isEmpty();
    assertThat(setting.find(owner, "~")).isEqualTo(UserFolders.current().home());
    assertThatThrownBy(() -> setting.find(owner, "Music")).hasMessageContaining("whole path");
    assertThatThrownBy(() -> setting.find(owner, music + "2"))
        .hasMessageContaining("no such folder");

    sync.choose(owner, null);
    assertThat(sync.of(owner)).isEmpty();
  }

  @Test
  void nobodyReachesOtherUsersUploadsByChoosingAFolder() throws IOException {
    MusicFolderSetting setting = fixture.service(MusicFolderSetting.class);
    MusicFolderSync sync = fixture.service(MusicFolderSync.class);
    Path uploads = Files.createDirectories(folder.resolve("data/uploads"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), uploads);

    for (Path overlapping : List.of(folder, uploads, link)) {
      assertThatThrownBy(() -> sync.choose(owner, overlapping)).hasMessageContaining("overlaps");
    }
    assertThatThrownBy(() -> sync.choose(user, folder)).isInstanceOf(ForbiddenException.class);
    assertThatThrownBy(() -> setting.foldersIn(user, folder))
        .isInstanceOf(ForbiddenException.class);
    assertThat(setting.canChoose(user)).isFalse();
  }

  @Test
  void signUpIsClosedUntilTheOwnerOpensIt() {
    OpenRegistration registration = fixture.service(OpenRegistration.class);
    assertThatThrownBy(() -> registration.accept("Early", "long enough", "here"))
        .hasMessageContaining("invitation only");
    registration.setOpen(owner, true);
    assertThat(registration.accept("Visitor", "long enough", "here").curator()).isFalse();
    assertThat(userAdmin.list(owner)).noneMatch(person -> person.account().isVisitor());
  }

  @Test
  void aNewPasswordSignsEveryBrowserOut() {
    HttpUser browser = fixture.caller(user);
    Passwords passwords = fixture.service(Passwords.class);
    assertThatThrownBy(() -> passwords.change(user, "a guess", "another one"))
        .hasMessage("that is not your password");
    assertThat(browser.get("app/metadata").status()).isEqualTo(200);
    passwords.change(user, InProcessServer.PASSWORD, "another one");
    assertThat(browser.get("app/metadata").status()).isEqualTo(401);
    assertThat(browser.signIn(user.name(), "another one")).isTrue();

    String reset = userAdmin.resetPassword(owner, user.id());
    assertThat(browser.get("app/metadata").status()).isEqualTo(401);
    assertThat(browser.signIn(user.name(), reset)).isTrue();
  }

  @Test
  void aDisabledAccountIsShutOutAtOnceAndKeepsItsThings() {
    UUID remix = fixture.service(Remixes.class).create(user, TrackGestures.emptyRemix("Kept"));
    HttpUser browser = fixture.caller(user);
    try (var tab = new ProtocolClient(browser, "remixes/" + remix)) {
      userAdmin.setDisabled(owner, user.id(), true);
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> tab.takeReceived().contains("location.reload"));
    }
    assertThat(browser.get("app/metadata").status()).isEqualTo(401);
    assertThat(browser.get("api/v1/songs").status()).isEqualTo(401);
    assertThat(browser.signIn(user.name(), InProcessServer.PASSWORD)).isFalse();
    userAdmin.setDisabled(owner, user.id(), false);
    assertThat(fixture.caller(user).get("api/v1/remixes").text()).contains("Kept");
    assertThatThrownBy(() -> userAdmin.setDisabled(owner, owner.id(), true))
        .isInstanceOf(ForbiddenException.class);
  }

  @Test
  void guessingIsStoppedAndTheCommandLetsTheOwnerBackIn() {
    var browser = new HttpUser(fixture.server().address());
    for (int i = 0; i < 6; i++) {
      assertThat(browser.signIn(i % 2 == 0 ? "owner" : " OWNER", "guess " + i)).isFalse();
    }
    assertThat(browser.signIn("Owner", InProcessServer.PASSWORD)).isFalse();
    assertThat(
            new HttpUser(fixture.server().address()).signIn(user.name(), InProcessServer.PASSWORD))
        .isTrue();

    ProcessBuilder command =
        Programs.extractedJar("reset-password", "owner", "--data", folder.resolve("data"));
    command.environment().putAll(InProcessServer.variables(folder.resolve("data")));
    Programs.Result reset = Programs.run(command);
    assertThat(reset.status()).as(reset.err()).isZero();
    assertThat(browser.signIn("Owner", reset.out().strip())).isTrue();
  }

  @Test
  void theCommandAlsoWorksWithNoServer(@TempDir Path data) throws InterruptedException {
    var stopped =
        new StorageLocation(
            new DataFolder(data), Deployment.of(InProcessServer.variables(data)).postgres());
    assertThatThrownBy(() -> PasswordReset.resetPassword(stopped, "Ann"))
        .hasMessageContaining("no server keeps its data here");
    RemoteUser.createAccounts(data, InProcessServer.variables(data), "ann");
    assertThatThrownBy(() -> PasswordReset.resetPassword(stopped, "Ben"))
        .hasMessage("there is no such account as Ben");
    String password = PasswordReset.resetPassword(stopped, "Ann");
    try (var database = Database.open(stopped.data(), stopped.postgres())) {
      String hash =
          database
              .client()
              .sql("select password_hash from account where is_owner")
              .query(String.class)
              .single();
      assertThat(Passwords.ENCODER.matches(password, hash)).isTrue();
    }
  }

  @Test
  void aUserTakesEverythingAwayAndLeaves() throws IOException {
    Song song = fixture.addSong(user);
    UUID remix = fixture.remixOf(user, song, "../Mine");
    fixture.service(Comments.class).add(user, remix, "c", 3, "Louder here");
    Account friend = fixture.member(user, remix, RemixRole.VIEWER);
    UUID fork = fixture.service(Forks.class).fork(friend, remix.toString());
    HttpUser browser = fixture.caller(user);

    var files = new HashMap<String, byte[]>();
    try (var zip =
        new ZipInputStream(new ByteArrayInputStream(browser.get("app/belongings").bytes()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName(), zip.readAllBytes());
      }
    }
    assertThat(files.keySet())
        .hasSize(4)
        .allMatch(name -> name.matches("account.json|(recipes|metadata|songs)/[^/]+"));
    assertThat(files.get("songs/a.wav")).isEqualTo(Files.readAllBytes(fixture.audio()));
    assertThat(new String(files.get("account.json"), UTF_8)).contains("Louder here");

    AccountData accountData = fixture.service(AccountData.class);
    assertThatThrownBy(() -> accountData.deleteAccount(user, "a guess"))
        .hasMessage("that is not your password");
    assertThat(song.copy().file()).exists();
    accountData.deleteAccount(user, InProcessServer.PASSWORD);
    assertThat(song.copy().file()).doesNotExist();
    assertThat(folder.resolve("data/cache/sound").toFile().list())
        .noneMatch(name -> name.startsWith(song.copy().audioHash()));
    assertThat(fixture.service(Remixes.class).sharedWith(friend, 0, 9)).isEmpty();
    assertThat(fixture.recipe(friend, fork).credits().basedOn()).hasSize(1);

    fixture.service(Accounts.class).create(user.name(), InProcessServer.PASSWORD, false);
    assertThat(browser.get("app/metadata").status()).isEqualTo(401);
    assertThat(browser.get("api/v1/songs").status()).isEqualTo(401);
  }
}
