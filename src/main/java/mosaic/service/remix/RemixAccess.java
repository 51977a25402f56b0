package mosaic.service.remix;

import java.time.Instant;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The one place that says who may do what with a remix. It asks the database every time. */
@Repository
class RemixAccess {
  private final JdbcClient db;

  /** A remix without its recipe, and somebody's role in it. */
  record Head(UUID id, long revision, Instant changed, String owner, RemixRole role) {}

  RemixAccess(JdbcClient db) {
    this.db = db;
  }

  /**
   * Requires at least the given role. A user with no role gets "not found", which hides the remix.
   */
  Head require(Account user, UUID remix, RemixRole least) {
    Head head = find(user, "r.id = :key", remix, "r.listed_at is not null");
    if (!head.role().includes(least)) {
      throw new ForbiddenException(
          switch (least) {
            case OWNER -> "only " + head.owner() + ", whose remix this is, can do that";
            case EDITOR -> "you cannot change this remix; fork it to make it your own";
            default -> "this remix has not been shared with you";
          });
    }
    return head;
  }

  /** As {@link #require}, and locks the remix's row until the transaction ends. */
  Head lock(Account user, UUID remix, RemixRole least) {
    lockRow(remix);
    return require(user, remix, least);
  }

  /** Checks no access. */
  void lockRow(UUID remix) {
    db.sql("select id from remix where id = ? for update").param(remix).query().listOfRows();
  }

  /** Finds a remix by the key in its page's URL: its id, or its link's token. */
  Head byKey(Account user, String key) {
    return key.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
        ? require(user, UUID.fromString(key), RemixRole.GUEST)
        : find(user, "r.link_token = :key", key, "true");
  }

  private Head find(Account user, String which, Object key, String admitsGuests) {
    return db.sql(
            """
            select * from (
              select r.id, r.revision, r.changed_at as changed, o.name as owner,
                case
                  when r.owner_id = u.id then 'OWNER'
                  when m.role is not null then m.role
                  when %s and not o.is_disabled then 'GUEST'
                end as role
              from remix r
              join account o on o.id = r.owner_id
              left join account u on u.id = :user and not u.is_disabled
              left join remix_member m on m.remix_id = r.id and m.account_id = u.id
              where %s and r.removed_at is null
            ) found where role is not null
            """
                .formatted(admitsGuests, which))
        .param("user", user.id())
        .param("key", key)
        .query(
            (row, number) ->
                new Head(
                    row.getObject("id", UUID.class),
                    row.getLong("revision"),
                    row.getTimestamp("changed").toInstant(),
                    row.getString("owner"),
                    RemixRole.valueOf(row.getString("role"))))
        .optional()
        .orElseThrow(() -> new NotFoundException("remix"));
  }
}
