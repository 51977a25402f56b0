package mosaic.service.curation;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import mosaic.authoring.fixes.MetadataMerge;
import mosaic.authoring.fixes.TimeRounding;
import mosaic.fingerprint.Alignment;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.service.account.Account;
import mosaic.service.catalog.Catalog;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.NotFoundException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Corrections that any user can submit, and that a curator accepts or declines. */
@Service
public class Proposals {
  /** The subject under which any change of a proposal is announced. */
  public static final UUID NEWS =
      UUID.nameUUIDFromBytes("proposals".getBytes(StandardCharsets.UTF_8));

  private static final int MOST_LISTED = 200;

  private final JdbcClient db;
  private final Publishing publishing;
  private final Catalog catalog;
  private final Drafts drafts;
  private final Library library;
  private final ChangeNotifier changes;

  Proposals(
      JdbcClient db,
      Publishing publishing,
      Catalog catalog,
      Drafts drafts,
      Library library,
      ChangeNotifier changes) {
    this.db = db;
    this.publishing = publishing;
    this.catalog = catalog;
    this.drafts = drafts;
    this.library = library;
    this.changes = changes;
  }

  /** Proposes the user's draft, in place of any that they have open for that recording. */
  @Transactional
  public UUID propose(Account user, UUID songId, String note) {
    Draft draft = drafts.get(user, songId);
    Publishing.requireCorrections(draft);
    catalog.lock(draft.recording());
    db.sql("delete from proposal where recording_id = ? and author_id = ? and state = 'OPEN'")
        .params(draft.recording(), user.id())
        .update();
    UUID id = UUID.randomUUID();
    db.sql(
            "insert into proposal (id, recording_id, author_id, title, note, base_revision,"
                + " metadata) values (?, ?, ?, ?, ?, ?, ?)")
        .params(
            id,
            draft.recording(),
            user.id(),
            draft.song().fullName(),
            Publishing.tidy(note),
            draft.base(),
            Json.compact(MetadataJson.write(drafts.forEverybody(draft))))
        .update();
    changes.announce(NEWS);
    return id;
  }

  /** What waits for this user's review, oldest first: nothing, unless they are a curator. */
  public List<Proposal> waitingFor(Account user) {
    return publishing.isCurator(user) ? where("state = 'OPEN' order by created_at") : List.of();
  }

  /** The user's own proposals, newest first. */
  public List<Proposal> madeBy(Account user) {
    return where("author_id = ? order by created_at desc", user.id());
  }

  /** Whether the user has a proposal for a recording that no curator has answered yet. */
  public boolean isWaiting(Account user, UUID recording) {
    return !where("author_id = ? and recording_id = ? and state = 'OPEN'", user.id(), recording)
        .isEmpty();
  }

  /** Takes back one of the user's own open proposals. Their draft stays as it is. */
  @Transactional
  public void withdraw(Account user, UUID id) {
    db.sql("delete from proposal where id = ? and author_id = ? and state = 'OPEN'")
        .params(id, user.id())
        .update();
    changes.announce(NEWS);
  }

  public Review review(Account curator, UUID id) {
    publishing.requireCurator(curator);
    Proposal proposal = open(id);
    Optional<Song> copy = library.copyOfRecording(curator, proposal.recording());
    UnaryOperator<SongMetadata> aligned =
        metadata ->
            copy.map(Song::requireMusic)
                .map(music -> music.aligned(metadata))
                .orElseGet(() -> Alignment.SAME.apply(metadata, metadata.duration()));
    int newest = catalog.newest(proposal.recording());
    SongMetadata published = aligned.apply(catalog.metadataOf(proposal.recording(), newest));
    String json =
        db.sql("select metadata from proposal where id = ?").param(id).query(String.class).single();
    SongMetadata base = aligned.apply(catalog.metadataOf(proposal.recording(), proposal.base()));
    return new Review(
        proposal,
        copy,
        newest,
        published,
        new MetadataMerge(base, aligned.apply(MetadataJson.read(Json.parse(json))), published));
  }

  /**
   * Publishes a proposal as it was reviewed, under its author's name.
   *
   * @param takingPublished indexes of the clashes at which the published revision stands
   */
  @Transactional
  public void accept(Account curator, Review review, Set<Integer> takingPublished, String reply) {
    Proposal proposal = close(curator, review.proposal().id(), Proposal.State.ACCEPTED, reply);
    if (catalog.newest(proposal.recording()) != review.newest()) {
      throw new BadInputException(
          "another revision was published meanwhile; reload, and look again");
    }
    SongMetadata newest = catalog.metadataOf(proposal.recording());
    Alignment back =
        review.copy().map(song -> song.requireMusic().alignment().inverse()).orElse(Alignment.SAME);
    SongMetadata merged =
        TimeRounding.onto(
            back.apply(review.merge().result(takingPublished), newest.duration()), newest);
    String note = (proposal.note() + " (accepted by " + curator.name() + ")").strip();
    catalog.revise(
        proposal.recording(),
        merged.named(newest.song().title(), newest.song().artist()),
        Publishing.by(proposal.author(), note));
  }

  /** Declines a proposal. Its author keeps the corrections in their draft. */
  @Transactional
  public void decline(Account curator, UUID id, String reply) {
    close(curator, id, Proposal.State.DECLINED, reply);
  }

  private Proposal close(Account curator, UUID id, Proposal.State state, String reply) {
    publishing.requireCurator(curator);
    catalog.lock(open(id).recording());
    Proposal proposal = open(id);
    db.sql("update proposal set state = ?, reply = ? where id = ?")
        .params(state.name(), Publishing.tidy(reply), id)
        .update();
    changes.announce(NEWS);
    return proposal;
  }

  private Proposal open(UUID id) {
    return where("proposal.id = ? and state = 'OPEN'", id).stream()
        .findAny()
        .orElseThrow(() -> new NotFoundException("open proposal"));
  }

  private List<Proposal> where(String condition, Object... values) {
    return db.sql(
            "select proposal.id, recording_id as recording, author_id as author, account.name as"
                + " author_name, title, note, base_revision as base, state, reply, created_at as"
                + " created from proposal join account on account.id = author_id where "
                + condition
                + " fetch first "
                + MOST_LISTED
                + " rows only")
        .params(values)
        .query(Proposal.class)
        .list();
  }
}
