package mosaic.service.account;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.io.Digests;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Personal API tokens. Only their digests are stored. */
@Service
public class ApiTokens {
  private static final int MOST_PER_USER = 50;
  private static final int LONGEST_NAME = 200;

  /** Makes a token recognisable to people and to secret scanners. */
  private static final String PREFIX = "mosaic_";

  private final JdbcClient db;

  /** A token, without its secret. */
  public record Token(UUID id, String name, Instant created) {}

  ApiTokens(JdbcClient db) {
    this.db = db;
  }

  /** Returns the secret, which is not stored. */
  public String create(Account user, String name) {
    if (name.isBlank() || name.length() > LONGEST_NAME) {
      throw new BadInputException(
          "say what the token is for, in at most " + LONGEST_NAME + " characters");
    }
    if (list(user).size() >= MOST_PER_USER) {
      throw new BadInputException("you have " + MOST_PER_USER + " tokens; revoke one first");
    }
    String secret = PREFIX + ServerSecrets.newToken();
    db.sql("insert into api_token (id, account_id, name, token_digest) values (?, ?, ?, ?)")
        .params(UUID.randomUUID(), user.id(), name.strip(), Digests.of(secret))
        .update();
    return secret;
  }

  public List<Token> list(Account user) {
    return db.sql(
            "select id, name, created_at as created from api_token where account_id = ? order by"
                + " created_at")
        .param(user.id())
        .query(Token.class)
        .list();
  }

  public void revoke(Account user, UUID id) {
    db.sql("delete from api_token where id = ? and account_id = ?").params(id, user.id()).update();
  }

  public Optional<Account> holderOf(String secret) {
    return db.sql(
            "select a.* from api_token t join account a on a.id = t.account_id where t.token_digest"
                + " = ? and not a.is_disabled")
        .param(Digests.of(secret))
        .query(Accounts::account)
        .optional();
  }
}
