package mosaic.service.curation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.authoring.fixes.Difference;
import mosaic.authoring.fixes.Fix;
import mosaic.authoring.fixes.FixScope;
import mosaic.authoring.fixes.LabelFixes;
import mosaic.authoring.fixes.TempoFixes;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.ImportHints;
import mosaic.demo.DemoScore;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.music.BarBeat;
import mosaic.music.Beat;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.MetadataLayer;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.account.UserAdmin;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.library.drafts.EvidenceCache;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import mosaic.service.platform.ServerSettings;
import mosaic.service.remix.Playback;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
import mosaic.testing.InProcessServer;
import mosaic.testing.Signals;
import mosaic.web.Server;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drafts, publishing and proposals, between people whose copies of a song start differently. */
@Tag("services")
class CurationIT {
  /** Bar n starts at 2n - 1.75 s. The verse is C F C G, twice. */
  private static final DemoScore SONG = Signals.song("Shared song", 120, "C");

  private static final double LATER_SECONDS = 0.7371;

  @TempDir static Path data;
  @TempDir static Path scratch;
  private static Server server;
  private static Person curator;
  private static Person member;

  /** A user, their copy of the song, and that copy's offset in seconds. */
  private record Person(Account account, UUID song, double lag) {
    Draft draft() {
      return service(Drafts.class).get(account, song);
    }

    void fix(Fix correction) {
      service(Drafts.class).apply(account, song, correction);
    }

    void setChord(int bar, String name) {
      fix(LabelFixes.chord(new Span(startOf(bar), startOf(bar + 1)), name));
    }

    void publish(String note) {
      service(Publishing.class).publish(account, song, note);
    }

    UUID propose(String note) {
      return service(Proposals.class).propose(account, song, note);
    }

    /** The chords of the first four bars, as a new remix would get them. */
    String chords() {
      Library library = service(Library.class);
      List<ChordChange> chords = library.metadataOf(library.get(account, song)).chords();
      return IntStream.rangeClosed(1, 4)
          .mapToObj(bar -> chords.get(Timed.indexAt(chords, startOf(bar) + 1)))
          .map(change -> change.chord().nameIn(Key.C_MAJOR))
          .collect(Collectors.joining(" "));
    }

    double startOf(int bar) {
      return 2 * bar - 1.75 + lag;
    }
  }

  @BeforeAll
  static void start() throws IOException {
    server = Server.start(settings());
    var file = new FingerprintedMetadata(SONG.metadata(), Optional.empty());
    curator = withCopy(service(Accounts.class).create("Ann", "password", true), 0, file);
    member = withCopy(service(Accounts.class).create("Bo", "password", false), LATER_SECONDS, null);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void startFromTheTruth() {
    service(Publishing.class).restore(curator.account(), curator.song(), 1);
    for (Person person : List.of(curator, member)) {
      service(Drafts.class).startFrom(person.account(), person.song(), person.draft().newest());
    }
  }

  @Test
  void aDraftIsItsOwnersAloneAndSurvivesARestartWithItsUndo() {
    member.setChord(1, "Am");
    member.setChord(2, "ii");
    service(Drafts.class).undo(member.account(), member.draft());
    server.close();
    server = Server.start(settings());

    assertThat(member.chords()).isEqualTo("Am F C G");
    assertThat(curator.chords()).isEqualTo("C F C G");
    service(Drafts.class).redo(member.account(), member.draft());
    assertThat(member.chords()).isEqualTo("Am Dm C G");
    service(Drafts.class).undo(member.account(), member.draft());
    service(Drafts.class).undo(member.account(), member.draft());
    assertThat(member.draft().hasCorrections()).isFalse();
  }

  @Test
  void aFixOrAnUndoForADraftThatHasSinceChangedIsRefused() {
    Drafts drafts = service(Drafts.class);
    member.setChord(1, "Am");
    member.setChord(2, "Dm");
    Draft shown = member.draft();
    drafts.undo(member.account(), shown);

    Fix merge = LabelFixes.merge(MetadataLayer.CHORDS, member.startOf(2));
    Stream.<Runnable>of(
            () -> drafts.undo(member.account(), shown),
            () -> drafts.redo(member.account(), shown),
            () -> drafts.apply(member.account(), shown, merge))
        .forEach(act -> assertThatThrownBy(act::run).hasMessageContaining("changed meanwhile"));
    assertThat(member.chords()).isEqualTo("Am F C G");
  }

  @Test
  void fixesFromSeveralTabsAreAllKept() {
    IntStream.rangeClosed(1, 4).parallel().forEach(bar -> member.setChord(bar, "Em"));
    assertThat(member.chords()).isEqualTo("Em Em Em Em");
  }

  @Test
  void aRevisionReachesEveryCopyOnItsOwnTimeLineAndCanBeRestored() {
    int before = curator.draft().newest();
    curator.fix(TempoFixes.downbeat(FixScope.wholeSong(0.75)));
    curator.publish("It has a pickup");

    assertThat(firstDownbeat(member)).isCloseTo(0.75 + LATER_SECONDS, within(0.002));
    assertThat(curator.draft().hasCorrections()).isFalse();

    service(Publishing.class).restore(curator.account(), curator.song(), before);
    assertThat(firstDownbeat(member)).isCloseTo(0.25 + LATER_SECONDS, within(0.002));
    assertThat(history())
        .extracting(Revision::number, Revision::author, Revision::note)
        .startsWith(
            tuple(before + 2, "Ann", "Restored revision " + before),
            tuple(before + 1, "Ann", "It has a pickup"));
  }

  @Test
  void aFixFromACopyThatStartsLaterChangesNothingElse() {
    SongMetadata before = curator.draft().metadata();
    service(UserAdmin.class).setCurator(curator.account(), member.account().id(), true);
    member.setChord(2, "Dm");
    member.publish("");
    service(UserAdmin.class).setCurator(curator.account(), member.account().id(), false);

    assertThat(curator.draft().metadata().grid()).isEqualTo(before.grid());
    assertThat(Difference.between(before, curator.draft().metadata()))
        .extracting(Difference::span, Difference::after)
        .containsExactly(tuple(new Span(2.25, 4.25), "Dm"));
  }

  @Test
  void fixesToDifferentPlacesMerge() {
    member.setChord(1, "Am");
    UUID proposal = member.propose("The first chord");
    curator.setChord(3, "Em");
    curator.publish("");
    assertThat(member.chords()).isEqualTo("Am F Em G");

    Review review = service(Proposals.class).review(curator.account(), proposal);
    assertThat(Difference.between(review.published(), review.merge().result(Set.of())))
        .extracting(Difference::before, Difference::after)
        .containsExactly(tuple("C", "Am"));
    service(Proposals.class).accept(curator.account(), review, Set.of(), "Thanks");

    assertThat(curator.chords()).isEqualTo("Am F Em G");
    assertThat(member.draft().hasCorrections()).isFalse();
    assertThat(history().get(0))
        .extracting(Revision::author, Revision::note)
        .containsExactly("Bo", "The first chord (accepted by Ann)");
  }

  @Test
  void aClashWaitsUntilItsOwnerSettlesIt() {
    member.setChord(1, "Am");
    member.setChord(2, "Dm");
    curator.setChord(2, "Bb");
    curator.setChord(4, "Em");
    curator.publish("");

    Draft draft = member.draft();
    assertThat(member.chords()).isEqualTo("Am Dm C G");
    assertThat(service(Drafts.class).merge(draft).clashes())
        .extracting(Difference::before, Difference::after)
        .containsExactly(tuple("B♭", "Dm"));
    service(UserAdmin.class).setCurator(curator.account(), member.account().id(), true);
    assertThatThrownBy(() -> member.publish("")).hasMessageContaining("clashes with your draft");
    service(UserAdmin.class).setCurator(curator.account(), member.account().id(), false);

    service(Drafts.class).settle(member.account(), draft, Set.of(0));
    assertThat(member.chords()).isEqualTo("Am B♭ C Em");
    service(Drafts.class).undo(member.account(), member.draft());
    assertThat(member.chords()).isEqualTo("Am Dm C G");
  }

  @Test
  void aReviewThatIsOutOfDateIsRefusedAndADeclinedFixStaysWithItsAuthor() {
    member.setChord(1, "Am");
    Proposals proposals = service(Proposals.class);
    UUID proposal = member.propose("");
    Review stale = proposals.review(curator.account(), proposal);
    curator.setChord(1, "Em");
    curator.publish("");

    assertThatThrownBy(() -> proposals.accept(curator.account(), stale, Set.of(), ""))
        .hasMessageContaining("published meanwhile");
    assertThat(proposals.review(curator.account(), proposal).merge().clashes()).hasSize(1);
    proposals.decline(curator.account(), proposal, "I hear Em");
    assertThat(proposals.madeBy(member.account()).get(0))
        .extracting(Proposal::state, Proposal::reply)
        .containsExactly(Proposal.State.DECLINED, "I hear Em");
    assertThat(member.chords()).isEqualTo("Am F C G");
    assertThat(curator.chords()).isEqualTo("Em F C G");
  }

  @Test
  void aProposalIsWithdrawnByItsAuthorAlone() {
    member.setChord(1, "Am");
    UUID proposal = member.propose("");
    UUID recording = member.draft().recording();
    service(Proposals.class).withdraw(curator.account(), proposal);
    assertThat(service(Proposals.class).isWaiting(member.account(), recording)).isTrue();
    service(Proposals.class).withdraw(member.account(), proposal);
    assertThat(service(Proposals.class).waitingFor(curator.account())).isEmpty();
    assertThat(member.chords()).isEqualTo("Am F C G");
  }

  @Test
  void aCopyThatIsAddedLaterGetsThePublishedFixesAndNotAnAnalysis() throws IOException {
    curator.setChord(1, "Am");
    curator.publish("");
    Person late = withCopy(service(Accounts.class).create("Cy", "password", false), 0.2, null);
    assertThat(late.chords()).isEqualTo("Am F C G");
    assertThat(service(Publishing.class).checkerOf(late.draft().song())).contains("Ann");
  }

  @Test
  void aRekordboxTrackIsMatchedByItsFileAndGoesIntoTheDraft() {
    String xml =
        """
        <DJ_PLAYLISTS><COLLECTION>
          <TRACK Name="Other" TotalTime="38" Location="file://localhost/other.wav" Tonality="Gm"/>
          <TRACK Name="Mine" TotalTime="38" Location="file://localhost/C:/song.mp3" Tonality="8A">
            <TEMPO Inizio="0.225" Bpm="120.00" Metro="4/4" Battito="4"/>
          </TRACK>
        </COLLECTION></DJ_PLAYLISTS>
        """;
    CollectionImport imports = service(CollectionImport.class);
    List<Annotation> tracks = AnnotationReader.read("", xml.getBytes(UTF_8), ImportHints.NONE);
    imports
        .match(curator.account(), tracks)
        .forEach(
            it ->
                imports.take(curator.account(), it, it.track().layers(), OptionalDouble.of(0.025)));

    assertThat(firstDownbeat(curator)).isEqualTo(0.75);
    assertThat(curator.draft().metadata().mainZone().key()).isEqualTo(Key.parse("A minor"));
    assertThat(member.draft().metadata().mainZone().key()).isEqualTo(Key.C_MAJOR);
  }

  @Test
  void onlyACuratorDecidesAndNobodyReachesAnothersCopy() {
    member.setChord(1, "Am");
    UUID proposal = member.propose("");
    Proposals proposals = service(Proposals.class);
    Review review = proposals.review(curator.account(), proposal);
    Stream.<Runnable>of(
            () -> member.publish(""),
            () -> service(Publishing.class).restore(member.account(), member.song(), 1),
            () -> proposals.review(member.account(), proposal),
            () -> proposals.accept(member.account(), review, Set.of(), ""),
            () -> proposals.decline(member.account(), proposal, ""))
        .forEach(act -> assertThatThrownBy(act::run).isInstanceOf(ForbiddenException.class));
    assertThat(proposals.waitingFor(member.account())).isEmpty();
    assertThat(review.copy()).map(Song::id).contains(curator.song());

    var intruder = new Person(curator.account(), member.song(), 0);
    Stream.<Runnable>of(
            intruder::draft,
            () -> intruder.setChord(1, "G"),
            () -> intruder.publish(""),
            () -> intruder.propose(""),
            () -> service(Drafts.class).undo(intruder.account(), member.draft()),
            () -> service(EvidenceCache.class).of(intruder.account(), intruder.song()))
        .forEach(act -> assertThatThrownBy(act::run).isInstanceOf(NotFoundException.class));
  }

  @Test
  void aRemixKeepsItsMetadataAndItsUpdateKeepsItsSound() {
    Account user = member.account();
    UUID remix = service(Remixes.class).create(user, TrackGestures.emptyRemix("Mine"));
    Library library = service(Library.class);
    var excerpt =
        new Excerpt(library.refTo(library.get(user, member.song())), new SongBeat(32), 16);
    service(RemixEditing.class)
        .apply(user, remix, PlacementGestures.drop(excerpt, 0, MasterBeat.ZERO));
    Recipe saved = service(Remixes.class).get(user, remix).recipe();
    assertThat(service(RemixUpdates.class).offered(user, remix)).isEmpty();

    curator.fix(TempoFixes.twice(FixScope.wholeSong(0)));
    curator.publish("");
    assertThat(service(Remixes.class).get(user, remix).recipe()).isEqualTo(saved);
    assertThat(service(RemixUpdates.class).offered(user, remix))
        .extracting(RemixUpdates.Update::layers)
        .containsExactly(Set.of(MetadataLayer.BEATS));

    service(RemixUpdates.class).accept(user, remix);
    Recipe updated = service(Remixes.class).get(user, remix).recipe();
    assertThat(updated.blocks())
        .extracting(Block::from, Block::rate, Block::beats)
        .containsExactly(tuple(BarBeat.ofBar(17), 2.0, 16.0));
    assertThat(sound(updated)).isEqualTo(sound(saved)).isNotEqualTo(new byte[4 * Pcm.MIX_RATE]);
    assertThat(service(RemixUpdates.class).offered(user, remix)).isEmpty();
    service(RemixEditing.class).undo(user, remix);
    assertThat(service(Remixes.class).get(user, remix).recipe()).isEqualTo(saved);
  }

  private static byte[] sound(Recipe recipe) {
    return service(Playback.class)
        .play(member.account(), recipe, new Playback.Chunk("same", 0, Pcm.MIX_RATE));
  }

  private static double firstDownbeat(Person person) {
    List<Beat> beats = person.draft().metadata().grid().beats();
    return beats.stream().filter(Beat::startsBar).findFirst().orElseThrow().time();
  }

  private static List<Revision> history() {
    return service(Publishing.class).history(member.account(), member.song());
  }

  private static Person withCopy(
      Account account, double lag, @Nullable FingerprintedMetadata metadata) throws IOException {
    Pcm sound = SONG.render();
    int silence = (int) Math.round(lag * Pcm.MIX_RATE);
    float[] copy = new float[silence + (int) sound.frames()];
    sound.read(0, -silence, copy);
    Path file = Signals.writeWav(scratch.resolve("song.wav"), Pcm.of(Pcm.MIX_RATE, copy, copy));
    try (InputStream content = Files.newInputStream(file)) {
      UUID song =
          service(SongUploads.class)
              .add(account, "song.wav", content, Optional.ofNullable(metadata))
              .song()
              .id();
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> service(Library.class).get(account, song).isPlayable());
      return new Person(account, song, lag);
    }
  }

  private static ServerSettings settings() {
    return InProcessServer.settings(data, null);
  }

  private static <T> T service(Class<T> type) {
    return server.service(type);
  }
}
