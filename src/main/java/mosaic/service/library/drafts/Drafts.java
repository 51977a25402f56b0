package mosaic.service.library.drafts;

import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import mosaic.authoring.fixes.Difference;
import mosaic.authoring.fixes.Fix;
import mosaic.authoring.fixes.MetadataMerge;
import mosaic.authoring.fixes.TimeRounding;
import mosaic.fingerprint.Alignment;
import mosaic.music.SongMetadata;
import mosaic.service.account.Account;
import mosaic.service.catalog.Catalog;
import mosaic.service.library.AllSongs;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongMetadataStore;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A user's corrections of their own songs. Each is committed before its method returns, and applies
 * to that user's copy at once. New revisions are merged into a draft unless they clash.
 */
@Service
public class Drafts {
  private final Library library;
  private final AllSongs allSongs;
  private final DraftStore steps;
  private final SongMetadataStore metadataStore;
  private final Catalog catalog;
  private final TransactionTemplate transaction;

  Drafts(
      Library library,
      AllSongs allSongs,
      DraftStore steps,
      SongMetadataStore metadataStore,
      Catalog catalog,
      TransactionTemplate transaction) {
    this.library = library;
    this.allSongs = allSongs;
    this.steps = steps;
    this.metadataStore = metadataStore;
    this.catalog = catalog;
    this.transaction = transaction;
  }

  public Draft get(Account user, UUID songId) {
    return draftOf(library.get(user, songId).requirePlayable());
  }

  /** Applies a fix to the draft as it is now. */
  public void apply(Account user, UUID songId, Fix fix) {
    // A fix may take seconds, so it is computed outside the lock, and again if the draft changed.
    boolean stored = false;
    while (!stored) {
      Draft before = get(user, songId);
      SongMetadata after = fix.applyTo(before.metadata());
      stored =
          Boolean.TRUE.equals(
              transaction.execute(
                  status -> {
                    Draft draft = lock(user, songId);
                    boolean unchanged = draft.edition() == before.edition();
                    if (unchanged) {
                      saveStep(draft, fix.label(), after);
                    }
                    return unchanged;
                  }));
    }
  }

  /** Applies a fix to the draft that the user saw, or refuses it if that has changed. */
  public void apply(Account user, Draft shown, Fix fix) {
    SongMetadata after = fix.applyTo(shown.metadata());
    transaction.executeWithoutResult(status -> saveStep(lock(user, shown), fix.label(), after));
  }

  @Transactional
  public void undo(Account user, Draft shown) {
    restoreStep(user, shown, false);
  }

  @Transactional
  public void redo(Account user, Draft shown) {
    restoreStep(user, shown, true);
  }

  /** Replaces all corrections with a revision, such as the newest. Undo brings them back. */
  @Transactional
  public void startFrom(Account user, UUID songId, int revision) {
    Draft draft = lock(user, songId);
    steps.remember(songId, "start from revision " + revision);
    save(draft, revisionOf(draft.song(), revision), draft.newest());
  }

  /**
   * Replaces a song's corrections with a metadata file or, if there is none, with its recording's
   * metadata. Undo brings the corrections back.
   */
  @Transactional
  public void replaceWithFile(Song song, Optional<SongMetadata> metadata) {
    if (steps.baseOf(song.id()).isPresent()) {
      steps.remember(song.id(), "take a metadata file");
    }
    steps.save(song.id(), metadata, null);
    metadataStore.refresh(song);
  }

  /** Merges a draft with the revisions published since its base. */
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
  @Transactional
  public void settle(Account user, Draft shown, Set<Integer> takingPublished) {
    Draft draft = lock(user, shown);
    steps.remember(draft.song().id(), "settle the clashes");
    save(draft, merge(draft).result(takingPublished), draft.newest());
  }

  /** A revision of a song's recording, on the song's time line. */
  public SongMetadata revisionOf(Song song, int revision) {
    Song.Music place = song.requireMusic();
    return metadataStore
        .foundIn(song)
        .addTo(place.aligned(catalog.metadataOf(place.recording(), revision)));
  }

  /** Converts a draft to its recording's time line, title and artist, for publishing. */
  public SongMetadata forEverybody(Draft draft) {
    SongMetadata base = catalog.metadataOf(draft.recording(), draft.base());
    SongMetadata moved =
        draft
            .song()
            .requireMusic()
            .alignment()
            .inverse()
            .apply(withoutFound(draft, draft.metadata(), draft.base()), base.duration());
    return TimeRounding.onto(moved, base).named(base.song().title(), base.song().artist());
  }

  /** Deletes a draft and passes it to {@code publisher}, in one transaction. */
  @Transactional
  public void finish(Account user, UUID songId, Consumer<Draft> publisher) {
    Draft draft = lock(user, songId);
    steps.forget(songId);
    steps.save(songId, Optional.empty(), null);
    publisher.accept(draft);
  }

  @EventListener
  void on(Catalog.Revised revised) {
    allSongs.byRecording(revised.recording()).stream()
        .filter(song -> song.requireMusic().isOwn())
        .forEach(this::catchUp);
  }

  private void restoreStep(Account user, Draft shown, boolean undone) {
    Song song = lock(user, shown).song();
    steps.restore(song.id(), undone);
    metadataStore.refresh(song);
    catchUp(library.get(user, song.id()));
  }

  private void saveStep(Draft draft, String label, SongMetadata metadata) {
    if (!metadata.equals(draft.metadata())) {
      steps.remember(draft.song().id(), label);
      save(draft, metadata, draft.base());
    }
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
  private void save(Draft draft, SongMetadata metadata, int base) {

    boolean corrected =
        !Difference.none(TimeRounding.onto(metadata, draft.published()), draft.published());
    steps.save(
        draft.song().id(),
        Optional.of(withoutFound(draft, metadata, base)).filter(it -> corrected),
        corrected ? base : null);
    metadataStore.refresh(draft.song());
  }

  private SongMetadata withoutFound(Draft draft, SongMetadata metadata, int base) {
    SongMetadata revision =
        draft.song().requireMusic().aligned(catalog.metadataOf(draft.recording(), base));
    return metadataStore.foundIn(draft.song()).removeFrom(metadata, revision);
  }

  /** Locks the recording's row, which serialises draft changes and publishing. */
  private Draft lock(Account user, UUID songId) {
    catalog.lock(library.get(user, songId).requireMusic().recording());
    return get(user, songId);
  }

  private Draft lock(Account user, Draft shown) {
    return lock(user, shown.song().id()).requireEdition(shown.edition());
  }

  private Draft draftOf(Song song) {
    Song.Music place = song.requireMusic();
    int newest = catalog.newest(place.recording());
    SongMetadata published = revisionOf(song, newest);
    // A metadata file may omit the duration, which fixes need, so it is filled in here.
    SongMetadata metadata =
        metadataStore
            .ownOf(song)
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
