package mosaic.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import mosaic.files.BadInputException;
import mosaic.hosting.Settings;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.stereotype.Service;

/** A server's own secrets. */
@Service
public class Secrets {
  private static final int TOKEN_BYTES = 12;
  private static final int KEY_BYTES = 32;

  private final JdbcClient db;
  private final Optional<String> setupToken;

  public Secrets(JdbcClient db, Settings settings) {
    this.db = db;
    this.setupToken =
        settings.host().isLoopbackAddress() ? Optional.empty() : Optional.of(random(TOKEN_BYTES));
  }

  /** What the first visitor must know to become the owner, where strangers can reach the server. */
  public Optional<String> setupToken() {
    return setupToken;
  }

  public void checkSetupToken(String given) {
    byte[] typed = given.strip().getBytes(UTF_8);
    if (setupToken.isPresent() && !MessageDigest.isEqual(setupToken.get().getBytes(UTF_8), typed)) {
      throw new BadInputException("that is not the token that Mosaic printed when it started");
    }
  }

  /** The key that signs the cookie which keeps a browser signed in across restarts. */
  public String signInKey() {
    db.sql(
            "insert into secret select 'sign-in', ? where not exists (select 1 from secret where"
                + " name = 'sign-in')")
        .param(random(KEY_BYTES))
        .update();
    return db.sql("select content from secret where name = 'sign-in'").query(String.class).single();
  }

  /** Something for a link or a program that nobody can guess. */
  public static String newToken() {
    return random(2 * TOKEN_BYTES);
  }

  private static String random(int bytes) {
    return HexFormat.of().formatHex(KeyGenerators.secureRandom(bytes).generateKey());
  }
}
