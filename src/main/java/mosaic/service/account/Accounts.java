package mosaic.service.account;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Makes accounts, and finds them. */
@Service
public class Accounts {
  private static final int LONGEST_NAME = 40;

  private final JdbcClient db;

  Accounts(JdbcClient db) {
    this.db = db;
  }

  public Optional<Account> owner() {
    return db.sql("select * from account where is_owner").query(Accounts::account).optional();
  }

  /** Ignores letter case and Unicode normalisation. */
  public Account named(String name) {
    return where("name_key = ?", keyOf(name))
        .orElseThrow(() -> new BadInputException("nobody here is called " + name.strip()));
  }

  public Account get(UUID id) {
    return where("id = ?", id).orElseThrow(() -> new NotFoundException("account"));
  }

  void requireOwner(Account user) {
    if (!get(user.id()).owner()) {
      throw new ForbiddenException("only the owner of this server can do that");
    }
  }

  public Account create(String name, String password, boolean owner) {
    var account = new Account(UUID.randomUUID(), name.strip(), owner, owner);
    if (account.name().isEmpty() || account.name().length() > LONGEST_NAME) {
      throw new BadInputException("choose a name of 1 to " + LONGEST_NAME + " characters");
    }
    try {
      db.sql(
              "insert into account (id, name, name_key, password_hash, is_owner, sign_in_id) values"
                  + " (?, ?, ?, ?, ?, ?)")
          .params(
              account.id(),
              account.name(),
              keyOf(name),
              Passwords.hash(password),
              owner ? true : null,
              UUID.randomUUID())
          .update();
    } catch (DuplicateKeyException e) {
      throw new BadInputException(
          owner ? "this server already has its owner" : "that name is taken", e);
    }
    return account;
  }

  private Optional<Account> where(String condition, Object value) {
    return db.sql("select * from account where " + condition)
        .param(value)
        .query(Accounts::account)
        .optional();
  }

  static String keyOf(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Reads a row of the account table. */
  public static Account account(ResultSet row, int number) throws SQLException {
    return new Account(
        row.getObject("id", UUID.class),
        row.getString("name"),
        row.getBoolean("is_owner"),
        row.getBoolean("is_owner") || row.getBoolean("is_curator"));
  }
}
