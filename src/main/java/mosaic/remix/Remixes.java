package mosaic.remix;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import mosaic.account.Account;
import mosaic.hosting.AfterCommit;
import mosaic.hosting.Changes;
import mosaic.hosting.NotFoundException;
import mosaic.recipe.Recipe;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A user's remixes: making, finding and removing them. {@link Editing} changes them. */
@Service
public class Remixes {
  private static final int CACHED_RECIPES = 100;

  /** Longer than an export is kept, so that none is left without its remix. */
  private static final Duration KEPT_AFTER_REMOVAL = Duration.ofDays(7);

  private final JdbcClient db;
  private final EditLog log;
  private final Changes changes;
  private final Cache<Revision, Recipe> recipes =
      Caffeine.newBuilder().maximumSize(CACHED_RECIPES).build();

  private record Revision(UUID remix, long number) {}

  Remixes(JdbcClient db, EditLog log, Changes changes) {
    this.changes = changes;
    this.db = db;
    this.log = log;
  }

  /** Stores a new remix, and returns its id. */
  @Transactional
  public UUID create(Account user, Recipe recipe) {
    UUID id = UUID.randomUUID();
    db.sql("insert into remix (id, owner_id) values (?, ?)").params(id, user.id()).update();
    log.start(
        id,
        recipe.withTracks(
            recipe.tracks().stream().map(t -> t.withBlocks(t.blocks().stream())).toList()));
    return id;
  }

  public Remix get(Account user, UUID id) {
    return find(user, id, "");
  }

  /** The most recently changed first. */
  public List<Remix> list(Account user, int offset, int limit) {
    return db
        .sql(
            "select id from remix where owner_id = ? and removed_at is null order by changed_at"
                + " desc, id offset ? rows fetch first ? rows only")
        .params(user.id(), offset, limit)
        .query(UUID.class)
        .list()
        .stream()
        .map(id -> get(user, id))
        .toList();
  }

  /** Takes a remix off the list, or puts it back. */
  public void setRemoved(Account user, UUID id, boolean removed) {
    int found =
        db.sql(
                "update remix set removed_at = case when ? then current_timestamp end where id = ?"
                    + " and owner_id = ?")
            .params(removed, id, user.id())
            .update();
    if (found == 0) {
      throw new NotFoundException("remix");
    }
  }

  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  void purgeRemoved() {
    db.sql("delete from remix where removed_at < ?")
        .param(OffsetDateTime.now(ZoneOffset.UTC).minus(KEPT_AFTER_REMOVAL))
        .update();
  }

  /** The remix, held against other edits until the transaction ends: this is what orders them. */
  Remix lock(Account user, UUID id) {
    return find(user, id, " for update");
  }

  /** Moves a locked remix on one revision. */
  void advance(Remix remix, Recipe result) {
    db.sql("update remix set revision = revision + 1, changed_at = current_timestamp where id = ?")
        .param(remix.id())
        .update();
    AfterCommit.run(
        () -> {
          recipes.put(new Revision(remix.id(), remix.revision() + 1), result);
          recipes.invalidate(new Revision(remix.id(), remix.revision()));
          changes.announce(remix.id());
        });
  }

  Recipe recipeAt(UUID id, long revision) {
    return recipes.get(new Revision(id, revision), key -> log.replay(id, revision));
  }

  private Remix find(Account user, UUID id, String lock) {
    record Head(long revision, Instant changed) {}

    Head head =
        db.sql(
                "select revision, changed_at from remix where id = ? and owner_id = ? and"
                    + " removed_at is null"
                    + lock)
            .params(id, user.id())
            .query((row, number) -> new Head(row.getLong(1), row.getTimestamp(2).toInstant()))
            .optional()
            .orElseThrow(() -> new NotFoundException("remix"));
    return new Remix(
        id,
        head.revision(),
        head.changed(),
        recipeAt(id, head.revision()),
        log.next(id, user, EditLog.Standing.DONE).map(EditLog.Entry::label),
        log.next(id, user, EditLog.Standing.UNDONE).map(EditLog.Entry::label));
  }
}
