package mosaic.service.library.drafts;

import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import mosaic.authoring.fixes.Difference;
import mosaic.authoring.fixes.Fix;
import mosaic.authoring.fixes.MetadataMerge;
import mosaic.authoring.fixes.TimeRounding;
import mosaic.fingerprint.Alignment;
import mosaic.io.BadInputException;
import mosaic.music.SongMetadata;
import mosaic.service.account.Account;
import mosaic.service.catalog.Catalog;
import mosaic.service.library.DraftStore;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongFinder;
import mosaic.service.library.SongMetadataStore;
import mosaic.service.library.SongStore;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A user's corrections of their own songs. Each is stored before its method returns, and holds for
 * that user's copy at once. A draft keeps up with what is published, except where the two clash.
 */
@Service
public class Drafts {
  private final Library library;
  private final SongFinder finder;
  private final SongStore store;
  private final DraftStore steps;
  private final SongMetadataStore music;
  private final Catalog catalog;
  private final TransactionTemplate transaction;

  Drafts(
      Library library,
      SongFinder finder,
      SongStore store,
      DraftStore steps,
      SongMetadataStore music,
      Catalog catalog,
      TransactionTemplate transaction) {
    this.library = library;
    this.finder = finder;
    this.store = store;
    this.steps = steps;
    this.music = music;
    this.catalog = catalog;
    this.transaction = transaction;
  }

  public Draft get(Account user, UUID songId) {
    Song song = library.get(user, songId);
    if (!song.isPlayable()) {
      throw new BadInputException(song.title() + " cannot be played yet");
    }
    return draftOf(song);
  }

  public void apply(Account user, UUID songId, Fix correction) {
    // A correction may take seconds, so it is worked out with nothing locked, and again if need be.
    boolean stored = false;
    while (!stored) {
      Draft before = get(user, songId);
      SongMetadata after = correction.applyTo(before.metadata());
      stored =
          after.equals(before.metadata())
              || locked(
                  user,
                  songId,
                  draft -> {
                    boolean current =
                        draft.song().requireMusic().edition()
                            == before.song().requireMusic().edition();
                    if (current) {
                      steps.remember(songId, correction.label());
                      save(draft, after, draft.base());
                    }
                    return current;
                  });
    }
  }

  public void undo(Account user, UUID songId) {
    turn(user, songId, false);
  }

  public void redo(Account user, UUID songId) {
    turn(user, songId, true);
  }

  /**
   * Puts a revision, such as the newest, in the place of all corrections. Undo brings them back.
   */
  public void startFrom(Account user, UUID songId, int revision) {
    locked(
        user,
        songId,
        draft -> {
          steps.remember(songId, "start from revision " + revision);
          return save(draft, revisionOf(draft.song(), revision), draft.newest());
        });
  }

  /** A draft with what has been published since its base. */
  public MetadataMerge merge(Draft draft) {
    return new MetadataMerge(
        revisionOf(draft.song(), draft.base()),
        TimeRounding.onto(draft.metadata(), draft.published()),
        draft.published());
  }

  /**
   * Settles the clashes of a draft as it was shown.
   *
   * @param takingPublished indexes into its {@link MetadataMerge#clashes}; at the others the draft
   *     stands
   */
  public void settle(Account user, Draft shown, Set<Integer> takingPublished) {
    locked(
        user,
        shown.song().id(),
        draft -> {
          if (draft.newest() != shown.newest() || !draft.metadata().equals(shown.metadata())) {
            throw new BadInputException(
                "the song has changed meanwhile; look at its clashes again");
          }
          steps.remember(draft.song().id(), "settle the clashes");
          return save(draft, merge(draft).result(takingPublished), draft.newest());
        });
  }

  /** A revision of a song's recording, on the song's time line. */
  public SongMetadata revisionOf(Song song, int revision) {
    Song.Music place = song.requireMusic();
    return place
        .alignment()
        .apply(catalog.metadataOf(place.recording(), revision), place.seconds());
  }

  /** A draft on its recording's time line, under the recording's own name. */
  public SongMetadata forEverybody(Draft draft) {
    SongMetadata base = catalog.metadataOf(draft.recording(), draft.base());
    SongMetadata moved =
        draft.song().requireMusic().alignment().inverse().apply(draft.metadata(), base.duration());
    return TimeRounding.onto(moved, base).named(base.song().title(), base.song().artist());
  }

  /** Hands a draft over and ends it, in one transaction in which nothing else is published. */
  public void finish(Account user, UUID songId, Consumer<Draft> publisher) {
    locked(
        user,
        songId,
        draft -> {
          steps.forget(songId);
          store.setOwnMetadata(songId, Optional.empty());
          publisher.accept(draft);
          return true;
        });
  }

  @EventListener
  void on(Catalog.Revised revised) {
    finder.byRecording(revised.recording()).stream()
        .filter(song -> song.requireMusic().isOwn())
        .forEach(this::catchUp);
  }

  private void turn(Account user, UUID songId, boolean undone) {
    locked(
        user,
        songId,
        draft -> {
          boolean turned = steps.turn(songId, undone);
          music.refresh(songId);
          catchUp(library.get(user, songId));
          return turned;
        });
  }

  private void catchUp(Song song) {
    Draft draft = draftOf(song);
    if (draft.clashes()) {
      MetadataMerge merge = merge(draft);
      if (merge.clashes().isEmpty()) {
        save(draft, merge.result(Set.of()), draft.newest());
      }
    }
  }

  /** Stores corrections; a song that has none left follows its recording again. */
  private boolean save(Draft draft, SongMetadata metadata, int base) {
    UUID id = draft.song().id();
    boolean corrected =
        !Difference.none(TimeRounding.onto(metadata, draft.published()), draft.published());
    store.setOwnMetadata(id, corrected ? Optional.of(metadata) : Optional.empty());
    if (corrected) {
      steps.setBase(id, base);
    }
    music.refresh(id);
    return corrected;
  }

  /** The recording's lock orders a draft's changes among themselves, and against publishing. */
  private boolean locked(Account user, UUID songId, Predicate<Draft> change) {
    return Boolean.TRUE.equals(
        transaction.execute(
            status -> {
              catalog.lock(library.get(user, songId).requireMusic().recording());
              return change.test(get(user, songId));
            }));
  }

  private Draft draftOf(Song song) {
    Song.Music place = song.requireMusic();
    int newest = catalog.newest(place.recording());
    SongMetadata published = revisionOf(song, newest);
    // A metadata file need not say how long its song is, but a correction has to know.
    SongMetadata metadata =
        finder
            .ownMetadataOf(song.id())
            .map(own -> Alignment.SAME.apply(own, place.seconds()))
            .orElse(published);
    return new Draft(
        song,
        metadata,
        steps.baseOf(song.id()).orElse(newest),
        published,
        newest,
        steps.next(song.id(), false),
        steps.next(song.id(), true));
  }
}
