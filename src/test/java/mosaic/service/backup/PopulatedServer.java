package mosaic.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.AudioFormat;
import mosaic.audio.Pcm;
import mosaic.authoring.fixes.LabelFixes;
import mosaic.backing.Style;
import mosaic.demo.DemoScore;
import mosaic.io.AtomicFile;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.account.ApiTokens;
import mosaic.service.account.Invitations;
import mosaic.service.account.OpenRegistration;
import mosaic.service.curation.Proposal;
import mosaic.service.curation.Proposals;
import mosaic.service.library.Library;
import mosaic.service.library.Playlist;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.StemStore;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.library.search.SongStyles;
import mosaic.service.remix.Comments;
import mosaic.service.remix.EditArchive;
import mosaic.service.remix.EditingLinks;
import mosaic.service.remix.Export;
import mosaic.service.remix.Exports;
import mosaic.service.remix.Forks;
import mosaic.service.remix.GestureReceipts;
import mosaic.service.remix.Playback;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.RemixHistory;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.Sharing;
import mosaic.testing.HttpUser;
import mosaic.testing.InProcessServer;
import mosaic.testing.Programs;
import mosaic.testing.Signals;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A small server with something in every table and every folder, for tests of backups. */
final class PopulatedServer {
  static final String TITLE = "Première 曲";

  private PopulatedServer() {}

  static void fill(InProcessServer server, Path scratch, Path data) throws IOException {
    Account owner = server.owner();
    Account ben = server.service(Accounts.class).create("Ben", InProcessServer.PASSWORD, false);
    DemoScore score = Signals.song("Kept song", 140, "C");
    Song song = server.add(owner, opus(scratch, "kept", score.render()), score.metadata());
    try (InputStream bass = Files.newInputStream(opus(scratch, "bass", score.render(Stem.BASS)))) {
      server.service(StemStore.class).attach(song, Stem.BASS, "bass.opus", bass);
    }
    try (InputStream drums =
        Files.newInputStream(opus(scratch, "drums", score.render(Stem.DRUMS)))) {
      server.service(SongUploads.class).add(owner, "kept (Drums).opus", drums, Optional.empty());
    }
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> server.service(StemStore.class).of(song).size() == 2);
    server
        .service(Drafts.class)
        .apply(owner, song.id(), LabelFixes.chord(new Span(0.25, 1.96), "Am"));
    server.service(Playlists.class).store(owner, TITLE, List.of(song.id()), List.of("lost.mp3"));
    server.service(Proposals.class).propose(owner, song.id(), "A minor, surely");

    UUID remix = server.service(Remixes.class).create(owner, TrackGestures.emptyRemix(TITLE));
    Library library = server.service(Library.class);
    var excerpt = new Excerpt(library.refTo(library.get(owner, song.id())), new SongBeat(0), 8);
    server
        .service(RemixEditing.class)
        .apply(owner, remix, PlacementGestures.drop(excerpt, 0, MasterBeat.ZERO));
    server.service(Sharing.class).share(owner, remix, "Ben", RemixRole.EDITOR);
    server.service(RemixHistory.class).name(owner, remix, 1, "First take");
    server.service(Comments.class).add(ben, remix, "remark", 1, "Louder\nhere");
    server.service(GestureReceipts.class).once(ben, remix, "copy", () -> {});
    server.service(Forks.class).fork(ben, remix.toString());
    server.service(RemixEditing.class).apply(ben, remix, TrackGestures.add());
    // In PostgreSQL this puts the parent's row after its fork's.
    server.service(Sharing.class).setListed(owner, remix, true);

    Account cy = server.service(Accounts.class).create("Cy", InProcessServer.PASSWORD, false);
    UUID old = server.service(Remixes.class).create(cy, TrackGestures.emptyRemix("0"));
    for (int edit = 1; edit <= 200; edit++) {
      String title = Integer.toString(edit);
      server
          .service(RemixEditing.class)
          .apply(cy, old, new Gesture("title", it -> it.withTitle(title)));
    }
    server.service(EditArchive.class).archiveOldEdits();

    server.service(EditingLinks.class).create(owner, remix);
    server.service(OpenRegistration.class).setOpenToLinks(owner, true);
    server.service(Invitations.class).create(owner);
    server.service(ApiTokens.class).create(owner, "A script");
    server.service(OpenRegistration.class).setOpen(owner, true);
    server.service(JdbcClient.class).sql("insert into catalog_file values ('digest')").update();
    AtomicFile.write(
        data.resolve("styles/own.style"),
        "style: Own beat\ngenre: Pop\ntempo: 90-120\nkick: x...x...x...x...\n".getBytes(UTF_8));
    Exports exports = server.service(Exports.class);
    UUID export = exports.start(owner, remix, new Export.Order(AudioFormat.OPUS, null, false));
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> exports.get(owner, export).state() == Export.State.READY);
  }

  /** Checks that a server restored from a backup has everything that {@link #fill} created. */
  static void check(InProcessServer server, String... stems) {
    Account owner = server.owner();
    assertThat(new HttpUser(server.address()).signIn("Ben", InProcessServer.PASSWORD)).isTrue();
    assertThat(server.service(ApiTokens.class).list(owner))
        .extracting(ApiTokens.Token::name)
        .contains("A script");
    assertThat(server.service(OpenRegistration.class).isOpen()).isTrue();
    assertThat(server.service(SongStyles.class).styles().all())
        .extracting(Style::name)
        .contains("Own beat");
    assertThat(server.service(Proposals.class).waitingFor(owner))
        .extracting(Proposal::note)
        .containsExactly("A minor, surely");

    Remix remix = server.service(Remixes.class).list(owner, 0, 1).get(0);
    assertThat(remix.recipe().title()).isEqualTo(TITLE);
    assertThat(server.service(Comments.class).list(owner, remix.id()))
        .extracting(Comments.Comment::author, Comments.Comment::content)
        .containsExactly(tuple("Ben", "Louder\nhere"));
    assertThat(server.service(RemixHistory.class).versions(owner, remix.id()))
        .extracting(RemixHistory.Version::name)
        .containsExactly("First take");
    assertThat(
            server
                .service(Playback.class)
                .play(owner, remix.recipe(), new Playback.Chunk("", 0, 1000)))
        .isNotEqualTo(new byte[4000]);
    Account ben = server.service(Accounts.class).named("Ben");
    Remix fork = server.service(Remixes.class).list(ben, 0, 1).get(0);
    assertThat(server.service(Forks.class).parentOf(ben, fork).map(Remix::id)).contains(remix.id());
    assertThat(server.service(RemixEditing.class).undo(owner, remix.id()).isEmpty()).isFalse();
    assertThat(server.service(Remixes.class).get(ben, remix.id()).recipe().blocks()).isEmpty();

    Library library = server.service(Library.class);
    Song song =
        library.search(owner, SongQuery.newestFirst("kept", SongQuery.Scope.USABLE), 0, 1).get(0);
    assertThat(song.music().bpm()).isCloseTo(140, within(0.01));
    assertThat(server.service(StemStore.class).of(song))
        .extracting(StemStore.Attached::name)
        .containsExactlyInAnyOrder(stems);
    Drafts drafts = server.service(Drafts.class);
    assertThat(drafts.get(owner, song.id()).hasCorrections()).isTrue();
    drafts.undo(owner, drafts.get(owner, song.id()));
    assertThat(drafts.get(owner, song.id()).hasCorrections()).isFalse();
  }

  /** Apart from {@link #check}, because the first version's backup has no playlists. */
  static void checkPlaylist(InProcessServer server) {
    Account owner = server.owner();
    Playlists playlists = server.service(Playlists.class);
    Playlist playlist = playlists.list(owner).get(0);
    assertThat(playlist.name()).isEqualTo(TITLE);
    assertThat(playlists.songsOf(owner, playlist.id()))
        .map(it -> it.copy().name())
        .containsExactly("kept.opus");
    assertThat(playlists.missingFrom(owner, playlist.id())).containsExactly("lost.mp3");
  }

  private static Path opus(Path folder, String name, Pcm sound) {
    Path file = folder.resolve(name + ".opus");
    Programs.ffmpeg(
        "-i {} -ac 1 -b:a 12k {}", Signals.writeWav(folder.resolve(name + ".wav"), sound), file);
    return file;
  }
}
