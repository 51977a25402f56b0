package mosaic.service.remix;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.account.ServerSecrets;
import mosaic.service.platform.ForbiddenException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Links that make whoever follows them an editor of a remix. A link gives no access by itself: it
 * adds a member, who stays one when the link has expired or been revoked.
 */
@Service
public class EditingLinks {
  public static final Duration VALID_FOR = Duration.ofDays(7);

  private final JdbcClient db;
  private final RemixAccess access;
  private final Remixes remixes;
  private final Sharing sharing;

  /** A link that works. */
  public record Link(String token, Instant expires) {}

  /** What a link's holder may know before they sign in. */
  public record Offer(String title, String owner) {}

  record Target(UUID remix, long revision, UUID ownerId, String owner) {}

  EditingLinks(JdbcClient db, RemixAccess access, Remixes remixes, Sharing sharing) {
    this.db = db;
    this.access = access;
    this.remixes = remixes;
    this.sharing = sharing;
  }

  /** The remix's link, unless it has none or that has expired. */
  public Optional<Link> of(Account owner, UUID remix) {
    access.require(owner, remix, RemixRole.OWNER);
    return db.sql(
            "select token, expires_at as expires from editing_link where remix_id = ? and"
                + " expires_at > current_timestamp")
        .param(remix)
        .query(Link.class)
        .optional();
  }

  /** Returns the remix's link, which is new if it had none that works. */
  @Transactional
  public Link create(Account owner, UUID remix) {
    access.lock(owner, remix, RemixRole.OWNER);
    if (of(owner, remix).isEmpty()) {
      revoke(owner, remix);
      db.sql("insert into editing_link (remix_id, token, expires_at) values (?, ?, ?)")
          .params(
              remix, ServerSecrets.newToken(), OffsetDateTime.now(ZoneOffset.UTC).plus(VALID_FOR))
          .update();
    }
    return of(owner, remix).orElseThrow();
  }

  @Transactional
  public void revoke(Account owner, UUID remix) {
    access.lock(owner, remix, RemixRole.OWNER);
    db.sql("delete from editing_link where remix_id = ?").param(remix).update();
  }

  /** Empty if the link does not work. */
  public Optional<Offer> offerOf(String token) {
    return find(token)
        .map(it -> new Offer(remixes.recipeAt(it.remix(), it.revision()).title(), it.owner()));
  }

  /** Makes the user an editor, and returns the remix's id. */
  @Transactional
  public UUID accept(Account user, String token) {
    if (user.isVisitor()) {
      throw new ForbiddenException("sign in to edit this remix");
    }
    // Revoking takes the same lock, so nobody gets in after it.
    access.lockRow(require(token).remix());
    Target target = require(token);
    if (!target.ownerId().equals(user.id())) {
      sharing.setMember(target.remix(), user.id(), RemixRole.EDITOR);
    }
    return target.remix();
  }

  Target require(String token) {
    return find(token)
        .orElseThrow(
            () -> new ForbiddenException("this link has expired or been revoked; ask for another"));
  }

  private Optional<Target> find(String token) {
    return db.sql(
            """
            select r.id as remix, r.revision, r.owner_id, o.name as owner from editing_link l
            join remix r on r.id = l.remix_id and r.removed_at is null
            join account o on o.id = r.owner_id and not o.is_disabled
            where l.token = ? and l.expires_at > current_timestamp
            """)
        .param(token)
        .query(Target.class)
        .optional();
  }
}
