package mosaic.service.library.separation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import mosaic.authoring.fixes.Difference;
import mosaic.authoring.fixes.LabelFixes;
import mosaic.authoring.fixes.PhraseFixes;
import mosaic.music.Chord;
import mosaic.music.MetadataLayer;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.service.account.Account;
import mosaic.service.curation.Publishing;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.StemStore;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.testing.InProcessServer;
import mosaic.testing.Songs;
import mosaic.testing.StemSong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The background job, on songs whose metadata has no singing. */
@Tag("services")
class SingingIT {
  private static final SongMetadata GRID = Songs.ofChords("C G");

  @TempDir static Path folder;
  private static InProcessServer server;
  private static Drafts drafts;

  @BeforeAll
  static void start() {
    Path data = folder.resolve("data");
    server = new InProcessServer(data, null, InProcessServer.variables(data));
    drafts = server.service(Drafts.class);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void singingArrivesWithoutTouchingADraftAndAStemStaysPrivate() throws IOException {
    Path file = StemSong.write(folder.resolve("Tide.wav"), StemSong.MIX);
    Account owner = server.owner();
    Account member = server.newUser();
    Song shared = server.add(owner, file, GRID);
    Song song = server.add(member, file);
    drafts.apply(member, song.id(), LabelFixes.chord(new Span(0, 4), "Am"));

    Draft draft = awaitOrigin(member, song, Singing.Origin.MIX);
    assertThat(draft.newest()).isEqualTo(1);
    assertThat(draft.undo()).contains("set a chord");
    assertThat(Difference.between(draft.published(), draft.metadata()))
        .map(Difference::layer)
        .containsExactly(MetadataLayer.CHORDS);

    try (var vocals =
        Files.newInputStream(StemSong.write(folder.resolve("v.wav"), StemSong.VOICE))) {
      server.service(StemStore.class).attach(song, Stem.VOCALS, "v.wav", vocals);
    }
    draft = awaitOrigin(member, song, Singing.Origin.STEM);
    assertThat(drafts.forEverybody(draft).singing()).isNull();
    awaitOrigin(owner, shared, Singing.Origin.MIX);

    server.service(StemStore.class).detach(song, Stem.VOCALS);
    awaitOrigin(member, song, Singing.Origin.MIX);

    drafts.apply(owner, shared.id(), PhraseFixes.add(new Span(0, 8)));
    server.service(Publishing.class).publish(owner, shared.id(), "");
    draft = awaitOrigin(member, song, Singing.Origin.PERSON);
    assertThat(draft.clashes()).isFalse();
    assertThat(draft.metadata().chordAt(1)).isEqualTo(Chord.parse("A:min"));
    assertThat(found(member, SongQuery.Voice.SUNG)).contains(song.id());
    assertThat(found(member, SongQuery.Voice.INSTRUMENTAL)).doesNotContain(song.id());

    drafts.apply(member, song.id(), PhraseFixes.remove(new Span(0, 8)));
    assertThat(found(member, SongQuery.Voice.SUNG)).doesNotContain(song.id());
    assertThat(found(member, SongQuery.Voice.INSTRUMENTAL)).contains(song.id());
  }

  private static List<UUID> found(Account user, SongQuery.Voice voice) {
    var query = SongQuery.newestFirst("", SongQuery.Scope.PRESENT).withVoice(voice);
    return server.service(Library.class).search(user, query, 0, 10).stream().map(Song::id).toList();
  }

  private static Draft awaitOrigin(Account user, Song song, Singing.Origin origin) {
    server.service(SingingJob.class).findDue();
    return await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> drafts.get(user, song.id()),
            draft ->
                draft.metadata().singing() != null
                    && draft.metadata().singing().origin() == origin);
  }
}
