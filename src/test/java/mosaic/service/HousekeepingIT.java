package mosaic.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mosaic.audio.AudioFormat;
import mosaic.audio.Pcm;
import mosaic.demo.DemoScore;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.AtomicFile;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.account.Quotas;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.ingest.MusicFolderSync;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.DjSets;
import mosaic.service.remix.Export;
import mosaic.service.remix.Exports;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
import mosaic.testing.InProcessServer;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Job scheduling, an unmounted music folder, and the deletion of unused files. */
@Tag("services")
class HousekeepingIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final SongMetadata GRID = Signals.metadata(Signals.grid(120, 16, 0), "C major");

  @TempDir static Path folder;
  private static InProcessServer server;
  private static int sounds;

  private final Account user = server.newUser();
  private final Library library = server.service(Library.class);

  @BeforeAll
  static void start() throws IOException {
    Signals.writeWav(folder.resolve("music/a.wav"), noise());
    AtomicFile.write(
        folder.resolve("music/a.mosaic.json"), Json.readable(MetadataJson.write(GRID)));
    server = startServer();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void oneUsersQueueHoldsUpNobodyElse() throws IOException {
    Account other = server.newUser();
    var songs = new ArrayList<Song>();
    server.service(Scheduler.class).pause();
    try {
      for (int i = 0; i < 6; i++) {
        songs.add(upload(user));
      }
      upload(other);
    } finally {
      server.service(Scheduler.class).resume();
    }
    await().atMost(TIMEOUT).until(() -> library.get(user, songs.get(5).id()).isPlayable());

    List<UUID> servedInTurn =
        server
            .service(JdbcClient.class)
            .sql(
                "select owner_id from song s join recording_revision r on r.recording_id ="
                    + " s.recording_id where owner_id in (?, ?) order by r.created_at")
            .params(user.id(), other.id())
            .query(UUID.class)
            .list();
    assertThat(servedInTurn).hasSize(7).startsWith(user.id(), other.id());
  }

  @Test
  void theEleventhWaitingExportIsRefused() throws IOException {
    server.add(user, Signals.writeWav(folder.resolve("a.wav"), noise()), GRID);
    UUID remix =
        server
            .service(RemixEditing.class)
            .open(user, Recipes.of("'bpm': 120", Recipes.track(Recipes.block(1, 1, 1))));
    Exports exports = server.service(Exports.class);
    Supplier<UUID> start =
        () -> exports.start(user, remix, new Export.Order(AudioFormat.WAV, null, false));
    List<UUID> waiting;
    server.service(Scheduler.class).pause();
    try {
      waiting = Stream.generate(start).limit(10).toList();
      assertThatThrownBy(start::get).hasMessageContaining("you have 10 exports waiting");
    } finally {
      server.service(Scheduler.class).resume();
    }
    await()
        .atMost(TIMEOUT)
        .until(() -> exports.get(user, waiting.get(9)).state() == Export.State.READY);
    assertThat(start.get()).isNotIn(waiting);
  }

  @Test
  void anUnpluggedMusicFolderIsNamedAndComesBackAsItWas() throws IOException {
    Account owner = server.owner();
    MusicFolderSync music = server.service(MusicFolderSync.class);
    music.rescan(owner);
    UUID song =
        library.search(owner, SongQuery.newestFirst("", SongQuery.Scope.PRESENT), 0, 1).get(0).id();
    await().atMost(TIMEOUT).until(() -> library.get(owner, song).isPlayable());
    library.rename(owner, song, "My title", "");
    Song before = library.get(owner, song);

    Files.move(folder.resolve("music"), folder.resolve("drive"));
    for (int scan = 0; scan < 2; scan++) {
      music.rescan(owner);
      assertThat(music.faultsFor(owner))
          .singleElement()
          .asString()
          .contains("Is its drive plugged in?");
      assertThat(library.get(owner, song).missing()).isTrue();
      Files.createDirectories(folder.resolve("music")); // A mount point stays, empty.
    }

    Files.move(
        folder.resolve("drive"), folder.resolve("music"), StandardCopyOption.REPLACE_EXISTING);
    music.rescan(owner);
    assertThat(music.faultsFor(owner)).isEmpty();
    assertThat(library.get(owner, song)).isEqualTo(before);
  }

  @Test
  void aRemovedRemixComesBackOnlyIfThereIsRoom() {
    Remixes remixes = server.service(Remixes.class);
    UUID removed = remixes.create(user, TrackGestures.emptyRemix("Removed"));
    remixes.setRemoved(user, removed, true);
    UUID kept = remixes.create(user, TrackGestures.emptyRemix("Kept"));
    server
        .service(JdbcClient.class)
        .sql(
            "insert into remix (id, owner_id) select cast(lpad(cast(n as varchar), 32, '0') as"
                + " uuid), ? from generate_series(1, 9999) numbers(n)")
        .param(user.id())
        .update();

    assertThatThrownBy(() -> remixes.setRemoved(user, removed, false))
        .hasMessageContaining("you have 10000 remixes");
    remixes.setRemoved(user, kept, false);
    remixes.setRemoved(user, kept, true);
    remixes.setRemoved(user, removed, false);
    assertThat(remixes.get(user, removed).recipe().title()).isEqualTo("Removed");
  }

  @Test
  void aUsersDjSetsPushOutOnlyTheirOwn() throws IOException {
    DjSets sets = server.service(DjSets.class);
    Account other = server.newUser();
    DemoScore score = Signals.song("For the DJ", 140, "C");
    Path song = Signals.writeWav(folder.resolve("dj.wav"), score.render());
    server.add(user, song, score.metadata());
    server.add(other, song, score.metadata());
    UUID theirs = sets.start(other, Set.of(), Optional.empty(), 0.5);
    List<UUID> own =
        Stream.generate(() -> sets.start(user, Set.of(), Optional.empty(), 0.5)).limit(4).toList();

    assertThatThrownBy(() -> sets.get(user, own.get(0))).isInstanceOf(NotFoundException.class);
    own.subList(1, 4).forEach(id -> assertThat(sets.get(user, id)).isNotNull());
    assertThat(sets.get(other, theirs)).isNotNull();
  }

  @Test
  void aFailureToStoreWhyAnImportFailedDoesNotHideWhy() throws IOException {
    JdbcClient db = server.service(JdbcClient.class);
    Song song = server.add(user, Signals.writeWav(folder.resolve("a.wav"), noise()), GRID);
    Files.delete(song.copy().file());
    Task<?> job = server.bean("analysisJob", Task.class);
    db.sql(
            "alter table song add constraint refuses check (state <> 'FAILED' or id <> '%s')"
                .formatted(song.id()))
        .update();
    try {
      Throwable fault =
          catchThrowable(
              () -> job.execute(new TaskInstance<>(job.getName(), song.id().toString()), null));
      assertThat(fault).hasMessageContaining("no such file");
      assertThat(fault.getSuppressed()).singleElement().isInstanceOf(DataAccessException.class);
    } finally {
      db.sql("alter table song drop constraint refuses").update();
    }
  }

  @Test
  void deletingRemovedSongsGivesTheirRoomBack() throws IOException {
    Quotas quotas = server.service(Quotas.class);
    Song kept = upload(user);
    long room = quotas.storageLeft(user.id()).bytes();
    Song removed = upload(user);
    library.setRemoved(user, removed.id(), true);
    assertThat(quotas.storageLeft(user.id()).bytes())
        .isEqualTo(room - Files.size(removed.copy().file()));

    server.service(SongUploads.class).purgeRemoved(user);
    assertThat(quotas.storageLeft(user.id()).bytes()).isEqualTo(room);
    assertThat(removed.copy().file()).doesNotExist();
    assertThat(kept.copy().file()).exists();
  }

  @Test
  void whatAKilledProcessLeftIsDeletedAfterADayAndNothingElseIs() throws IOException {
    Song song = upload(user);
    List<Path> kept = List.of(song.copy().file(), song.copy().metadataFile().orElseThrow());
    List<Path> left =
        Stream.of(
                "uploads/.1.part",
                "uploads/unknown",
                "uploads/stems/unknown",
                "exports/.1.part.wav",
                "errands/1.result")
            .map(folder.resolve("data")::resolve)
            .toList();
    Path young = folder.resolve("data/uploads/.2.part");
    server.close();
    Stream.concat(left.stream(), Stream.of(young))
        .forEach(file -> AtomicFile.write(file, new byte[1]));
    for (Path file : Stream.concat(kept.stream(), left.stream()).toList()) {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofHours(25))));
    }

    server = startServer();
    await().atMost(TIMEOUT).until(() -> left.stream().noneMatch(Files::exists));
    assertThat(kept).allMatch(Files::exists);
    assertThat(young).exists();
  }

  private static InProcessServer startServer() {
    var variables = new HashMap<>(InProcessServer.variables(folder.resolve("data")));
    variables.put("MOSAIC_JOBS", "1");
    variables.put("MOSAIC_LIBRARY", folder.resolve("music").toString());
    return new InProcessServer(folder.resolve("data"), null, variables);
  }

  private static Song upload(Account owner) throws IOException {
    try (InputStream in =
        Files.newInputStream(Signals.writeWav(folder.resolve("a.wav"), noise()))) {
      return server
          .service(SongUploads.class)
          .add(owner, "a.wav", in, Optional.of(new FingerprintedMetadata(GRID, Optional.empty())))
          .song();
    }
  }

  /** Different noise on each call, so that no two files match as one recording. */
  private static Pcm noise() {
    var random = new Random(sounds++);
    float[] sound = new float[9 * Pcm.MIX_RATE];
    for (int i = 0; i < sound.length; i++) {
      sound[i] = random.nextFloat(-0.3f, 0.3f);
    }
    return Pcm.of(Pcm.MIX_RATE, sound, sound);
  }
}
