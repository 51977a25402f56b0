package mosaic.service.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Service;

/** Checks and changes passwords. A change signs every browser out. */
@Service
public class Passwords {
  public static final int SHORTEST = 8;
  public static final PasswordEncoder ENCODER =
      PasswordEncoderFactories.createDelegatingPasswordEncoder();

  /** bcrypt ignores anything longer. */
  private static final int LONGEST_BYTES = 72;

  private static final int GENERATED_LENGTH = 16;

  private final JdbcClient db;
  private final LoginThrottle throttle;
  private final ChangeNotifier changes;

  public Passwords(JdbcClient db, LoginThrottle throttle, ChangeNotifier changes) {
    this.db = db;
    this.throttle = throttle;
    this.changes = changes;
  }

  public static String generate() {
    return ServerSecrets.newToken().substring(0, GENERATED_LENGTH);
  }

  /** Validates a password's length, and hashes it. */
  public static String hash(String password) {
    if (password.length() < SHORTEST || password.getBytes(UTF_8).length > LONGEST_BYTES) {
      throw new BadInputException(
          "choose a password of at least %s characters, and at most %s bytes"
              .formatted(SHORTEST, LONGEST_BYTES));
    }
    return ENCODER.encode(password);
  }

  public void change(Account user, String current, String next) {
    String hash = hash(next);
    confirm(user, current);
    store(user.id(), hash);
  }

  /** Re-authenticates the user before a sensitive action. */
  public void confirm(Account user, String password) {
    String hash =
        db.sql("select password_hash from account where id = ? and not is_disabled")
            .param(user.id())
            .query(String.class)
            .optional()
            .orElseThrow(() -> new NotFoundException("account"));
    Runnable refund = throttle.guess(user.name(), user.id().toString());
    if (!ENCODER.matches(password, hash)) {
      throw new ForbiddenException("that is not your password");
    }
    refund.run();
  }

  /** Sets any account's password, with no access check: the caller must have made one. */
  public void overwrite(String name, String hash) {
    UUID id =
        db.sql("select id from account where name_key = ?")
            .param(Accounts.keyOf(name))
            .query(UUID.class)
            .optional()
            .orElseThrow(() -> new NotFoundException("account as " + name));
    store(id, hash);
  }

  void store(UUID account, String hash) {
    db.sql("update account set password_hash = ?, sign_in_id = ? where id = ?")
        .params(hash, UUID.randomUUID(), account)
        .update();
    changes.announce(account);
  }
}
