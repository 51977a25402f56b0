package mosaic.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import mosaic.files.BadInputException;
import mosaic.hosting.ForbiddenException;
import mosaic.hosting.NotFoundException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Service;

/** Makes accounts, and finds them for signing in. */
@Service
public class Accounts implements UserDetailsService {
  public static final int SHORTEST_PASSWORD = 8;

  private static final int LONGEST_NAME = 40;

  /** All that bcrypt reads. */
  private static final int LONGEST_PASSWORD_BYTES = 72;

  private final JdbcClient db;
  private final PasswordEncoder passwords =
      PasswordEncoderFactories.createDelegatingPasswordEncoder();

  Accounts(JdbcClient db) {
    this.db = db;
  }

  public Optional<Account> owner() {
    return db.sql("select * from account where is_owner").query(Accounts::account).optional();
  }

  /** The account of whoever is signed in under this name. */
  public Account named(String name) {
    return where("name_key = ?", keyOf(name));
  }

  public Account get(UUID id) {
    return where("id = ?", id);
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
    if (password.length() < SHORTEST_PASSWORD
        || password.getBytes(UTF_8).length > LONGEST_PASSWORD_BYTES) {
      throw new BadInputException(
          "choose a password of at least %s characters, and at most %s bytes"
              .formatted(SHORTEST_PASSWORD, LONGEST_PASSWORD_BYTES));
    }
    try {
      db.sql(
              "insert into account (id, name, name_key, password_hash, is_owner) values (?, ?, ?,"
                  + " ?, ?)")
          .params(
              account.id(),
              account.name(),
              keyOf(name),
              passwords.encode(password),
              owner ? true : null)
          .update();
    } catch (DuplicateKeyException e) {
      throw new BadInputException(
          owner ? "this server already has its owner" : "that name is taken", e);
    }
    return account;
  }

  @Override
  public UserDetails loadUserByUsername(String name) {
    return db.sql("select * from account where name_key = ?")
        .param(keyOf(name))
        .query(
            (row, number) ->
                User.withUsername(row.getString("name"))
                    .password(row.getString("password_hash"))
                    .roles(row.getBoolean("is_owner") ? "OWNER" : "USER")
                    .build())
        .optional()
        .orElseThrow(() -> new UsernameNotFoundException("No such account"));
  }

  private Account where(String condition, Object value) {
    return db.sql("select * from account where " + condition)
        .param(value)
        .query(Accounts::account)
        .optional()
        .orElseThrow(() -> new NotFoundException("account"));
  }

  private static String keyOf(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  static Account account(ResultSet row, int number) throws SQLException {
    return new Account(
        row.getObject("id", UUID.class),
        row.getString("name"),
        row.getBoolean("is_owner"),
        row.getBoolean("is_owner") || row.getBoolean("is_curator"));
  }
}
