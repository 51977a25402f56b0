package mosaic.service.account;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import mosaic.io.Digests;
import mosaic.service.platform.ForbiddenException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Links that each let one person make an account. */
@Service
public class Invitations {
  public static final Duration VALID_FOR = Duration.ofDays(7);

  private final JdbcClient db;
  private final Accounts accounts;

  Invitations(JdbcClient db, Accounts accounts) {
    this.db = db;
    this.accounts = accounts;
  }

  /** Returns the link's token, which is not stored. */
  public String create(Account owner) {
    accounts.requireOwner(owner);
    String token = ServerSecrets.newToken();
    db.sql("insert into invitation (token_digest, expires_at) values (?, ?)")
        .params(Digests.of(token), OffsetDateTime.now(ZoneOffset.UTC).plus(VALID_FOR))
        .update();
    return token;
  }

  public int countOpen(Account owner) {
    accounts.requireOwner(owner);
    return db.sql("select count(*) from invitation where expires_at > current_timestamp")
        .query(Integer.class)
        .single();
  }

  public void revokeAll(Account owner) {
    accounts.requireOwner(owner);
    db.sql("delete from invitation").update();
  }

  public boolean isOpen(String token) {
    return db.sql(
            "select 1 from invitation where token_digest = ? and expires_at > current_timestamp")
        .param(Digests.of(token))
        .query(Integer.class)
        .optional()
        .isPresent();
  }

  /** Makes the account. If its name or password is refused, the invitation stays open. */
  @Transactional
  public Account accept(String token, String name, String password) {
    int used =
        db.sql("delete from invitation where token_digest = ? and expires_at > current_timestamp")
            .param(Digests.of(token))
            .update();
    if (used == 0) {
      throw new ForbiddenException(
          "this invitation has been used, or has run out; ask for another");
    }
    return accounts.create(name, password, false);
  }
}
