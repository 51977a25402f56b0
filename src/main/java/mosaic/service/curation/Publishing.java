package mosaic.service.curation;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.catalog.Catalog;
import mosaic.service.catalog.Provenance;
import mosaic.service.library.Song;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.platform.ForbiddenException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lets a curator publish and restore revisions, which apply to every copy of a recording. */
@Service
public class Publishing {
  public static final int LONGEST_NOTE = 1000;

  private final Accounts accounts;
  private final Catalog catalog;
  private final Drafts drafts;

  Publishing(Accounts accounts, Catalog catalog, Drafts drafts) {
    this.accounts = accounts;
    this.catalog = catalog;
    this.drafts = drafts;
  }

  /** Asks the database, since the role may have been given or taken since the page was opened. */
  public boolean isCurator(Account user) {
    return accounts.get(user.id()).curator();
  }

  /** Makes the user's draft of a song the newest revision of its recording. */
  public void publish(Account user, UUID songId, String note) {
    requireCurator(user);
    drafts.finish(
        user,
        songId,
        draft -> {
          requireCorrections(draft);
          if (draft.clashes()) {
            throw new BadInputException(
                "revision " + draft.newest() + " clashes with your draft; settle that first");
          }
          catalog.revise(draft.recording(), drafts.forEverybody(draft), by(user.id(), tidy(note)));
        });
  }

  /** Publishes an earlier revision again, as a new one. */
  @Transactional
  public void restore(Account user, UUID songId, int revision) {
    requireCurator(user);
    UUID recording = drafts.get(user, songId).recording();
    catalog.revise(
        recording,
        catalog.metadataOf(recording, revision),
        by(user.id(), "Restored revision " + revision));
  }

  /** The revisions of one of the user's songs, newest first. */
  public List<Revision> history(Account user, UUID songId) {
    return catalog.history(drafts.get(user, songId).recording()).stream()
        .map(
            entry ->
                new Revision(
                    entry.number(),
                    authorOf(entry.provenance()),
                    entry.provenance().note(),
                    entry.created()))
        .toList();
  }

  /** The name of the person whose revision a song uses, if a person made it. */
  public Optional<String> checkerOf(Song song) {
    return Optional.ofNullable(song.music())
        .filter(music -> !music.isOwn())
        .map(music -> catalog.provenanceOf(music.recording()))
        .filter(provenance -> provenance.origin() == Provenance.Origin.PERSON)
        .map(this::authorOf);
  }

  void requireCurator(Account user) {
    if (!isCurator(user)) {
      throw new ForbiddenException("only a curator can do that; you can propose a fix instead");
    }
  }

  static void requireCorrections(Draft draft) {
    if (!draft.hasCorrections()) {
      throw new BadInputException("you have not corrected anything in this song");
    }
  }

  static Provenance by(UUID author, String note) {
    return new Provenance(Provenance.Origin.PERSON, author, note);
  }

  static String tidy(String note) {
    if (note.length() > LONGEST_NOTE) {
      throw new BadInputException("a note has at most " + LONGEST_NOTE + " characters");
    }
    return note.strip();
  }

  private String authorOf(Provenance provenance) {
    if (provenance.author() != null) {
      return accounts.get(provenance.author()).name();
    }
    return switch (provenance.origin()) {
      case ANALYSIS -> "The analyser";
      case FILE -> "A metadata file";
      case PERSON -> "A former member";
    };
  }
}
