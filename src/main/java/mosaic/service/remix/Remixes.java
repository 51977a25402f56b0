package mosaic.service.remix;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.service.account.Account;
import mosaic.service.account.Quotas;
import mosaic.service.library.SongQuery;
import mosaic.service.platform.AfterCommit;
import mosaic.service.platform.Caches;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Making, finding and removing remixes. {@link RemixEditing} changes them. */
@Service
public class Remixes {
  /** About 50 MB, or less, since revisions share their songs. */
  private static final int CACHED_EVENTS = 1_000_000;

  private static final int LONGEST_SEARCH_TEXT = 16_000;

  /** Readers may still be at a revision that has just been passed. */
  private static final int REVISIONS_CACHED_EACH = 4;

  /** Longer than an export is kept, so that none is left without its remix. */
  private static final Duration KEPT_AFTER_REMOVAL = Duration.ofDays(7);

  private final JdbcClient db;
  private final RemixAccess access;
  private final EditLog log;
  private final Quotas quotas;
  private final ChangeNotifier changes;
  private final Cache<RevisionKey, Recipe> recipes =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_EVENTS)
          .weigher((RevisionKey key, Recipe recipe) -> weightOf(recipe))
          .build();

  private record RevisionKey(UUID remix, long number) {}

  Remixes(JdbcClient db, RemixAccess access, EditLog log, Quotas quotas, ChangeNotifier changes) {
    this.quotas = quotas;
    this.db = db;
    this.access = access;
    this.log = log;
    this.changes = changes;
  }

  /** Stores a new remix, and returns its id. A recipe by somebody else is credited to them. */
  @Transactional
  public UUID create(Account user, Recipe recipe) {
    if (user.isVisitor()) {
      throw new ForbiddenException("sign in to make a remix of your own");
    }
    quotas.requireRoomForRemix(user.id());
    UUID id = UUID.randomUUID();
    db.sql("insert into remix (id, owner_id) values (?, ?)").params(id, user.id()).update();
    log.start(
        id, inOrder(recipe).withCredits(recipe.credits().passedTo(user.name(), recipe.title())));
    return id;
  }

  /** A remix that is the user's, or has been shared with them by name. */
  public Remix get(Account user, UUID id) {
    return open(user, access.require(user, id, RemixRole.VIEWER));
  }

  /** A remix as its page shows it, also to a guest. The key is its id, or its link's token. */
  public Remix visit(Account user, String key) {
    return open(user, access.byKey(user, key));
  }

  /** The user's own, the most recently changed first. */
  public List<Remix> list(Account user, int offset, int limit) {
    return list(user, "owner_id = ?", offset, limit);
  }

  /** Those that others have shared with the user by name. */
  public List<Remix> sharedWith(Account user, int offset, int limit) {
    return list(
        user, "id in (select remix_id from remix_member where account_id = ?)", offset, limit);
  }

  /** Marks a remix as removed, or restores it. */
  public void setRemoved(Account user, UUID id, boolean removed) {
    if (removed) {
      access.require(user, id, RemixRole.OWNER);
    } else if (isRemoved(user, id)) {
      quotas.requireRoomForRemix(user.id());
    }
    int found =
        db.sql(
                "update remix set removed_at = case when ? then current_timestamp end where id = ?"
                    + " and owner_id = ?")
            .params(removed, id, user.id())
            .update();
    if (found == 0) {
      throw new NotFoundException("remix");
    }
    changes.announce(id);
  }

  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  void purgeRemoved() {
    db.sql("delete from remix where removed_at < ?")
        .param(OffsetDateTime.now(ZoneOffset.UTC).minus(KEPT_AFTER_REMOVAL))
        .update();
  }

  /** Locks the remix until the transaction ends, which serialises edits to it. */
  Remix lock(Account user, UUID id, RemixRole least) {
    return open(user, access.lock(user, id, least));
  }

  /** Increments a locked remix's revision. */
  void advance(Remix remix, Recipe result) {
    long next = remix.revision() + 1;
    db.sql(
            "update remix set revision = ?, changed_at = current_timestamp, search_text = ? where"
                + " id = ?")
        .params(next, searchText(remix.owner(), result), remix.id())
        .update();
    AfterCommit.run(
        () -> {
          recipes.put(new RevisionKey(remix.id(), next), result);
          recipes.invalidate(new RevisionKey(remix.id(), next - REVISIONS_CACHED_EACH));
        });
    changes.announceAtOnce(remix.id());
  }

  /** Only for a revision that has been committed. */
  Recipe recipeAt(UUID id, long revision) {
    Recipe before = recipes.getIfPresent(new RevisionKey(id, revision - 1));
    return Caches.get(
        recipes,
        new RevisionKey(id, revision),
        () -> before == null ? log.replay(id, revision) : log.edit(id, revision).applyTo(before));
  }

  /** Those of these remixes that the user may still see, each fetched when it is asked for. */
  Stream<Remix> visitEach(Account user, List<UUID> ids) {
    return ids.stream()
        .flatMap(
            id -> {
              try {
                return Stream.of(visit(user, id.toString()));
              } catch (NotFoundException e) {
                return Stream.empty();
              }
            });
  }

  /** With each track's blocks in order of time, as edits keep them. */
  static Recipe inOrder(Recipe recipe) {
    return recipe.withTracks(
        recipe.tracks().stream().map(track -> track.withBlocks(track.blocks().stream())).toList());
  }

  static String searchText(String owner, Recipe recipe) {
    var words = new StringJoiner(" ").add(recipe.title()).add(owner);
    recipe.usedSongs().values().forEach(song -> words.add(song.name()).add(song.artist()));
    String text = SongQuery.searchable(words.toString());
    return text.substring(0, Math.min(text.length(), LONGEST_SEARCH_TEXT));
  }

  private boolean isRemoved(Account owner, UUID id) {
    return db.sql(
            "select count(*) > 0 from remix where id = ? and owner_id = ? and removed_at is not"
                + " null")
        .params(id, owner.id())
        .query(Boolean.class)
        .single();
  }

  private List<Remix> list(Account user, String condition, int offset, int limit) {
    List<UUID> ids =
        db.sql(
                "select id from remix where removed_at is null and "
                    + condition
                    + " order by changed_at desc, id offset ? rows fetch first ? rows only")
            .params(user.id(), offset, limit)
            .query((row, number) -> row.getObject(1, UUID.class))
            .list();
    return visitEach(user, ids).toList();
  }

  private Remix open(Account user, RemixAccess.Head head) {
    Function<EditLog.UndoState, Optional<String>> next =
        state ->
            head.role().includes(RemixRole.EDITOR)
                ? log.next(head.id(), user, state).map(EditLog.Entry::label)
                : Optional.empty();
    return new Remix(
        head.id(),
        head.revision(),
        head.changed(),
        recipeAt(head.id(), head.revision()),
        head.owner(),
        head.role(),
        next.apply(EditLog.UndoState.DONE),
        next.apply(EditLog.UndoState.UNDONE));
  }

  /** Roughly its memory, counted in beats, each of which takes some fifty bytes. */
  private static int weightOf(Recipe recipe) {
    int beats =
        recipe.songs().values().stream()
            .map(SongRef::metadata)
            .mapToInt(metadata -> metadata == null ? 0 : metadata.grid().beats().size())
            .sum();
    return 100 + 2 * beats + 5 * (int) recipe.blocks().count();
  }
}
