package mosaic.service.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import mosaic.io.BadInputException;
import mosaic.service.platform.ServerSettings;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.stereotype.Service;

/** A server's own secrets. */
@Service
public class ServerSecrets {
  private static final int TOKEN_BYTES = 12;
  private static final int KEY_BYTES = 32;

  private final JdbcClient db;
  private final boolean exposed;

  public ServerSecrets(JdbcClient db, ServerSettings settings) {
    this.db = db;
    this.exposed = settings.isExposed();
  }

  /** The token needed to create the owner's account, if the server is reachable from outside. */
  public Optional<String> setupToken() {
    return exposed ? Optional.of(stored("set-up", TOKEN_BYTES)) : Optional.empty();
  }

  public void checkSetupToken(String given) {
    byte[] typed = given.strip().getBytes(UTF_8);
    if (setupToken()
        .filter(token -> !MessageDigest.isEqual(token.getBytes(UTF_8), typed))
        .isPresent()) {
      throw new BadInputException("that is not the token that Mosaic printed when it started");
    }
  }

  /** The key that signs the remember-me cookie. */
  public String signInKey() {
    return stored("sign-in", KEY_BYTES);
  }

  /** An unguessable token, for a link or the API. */
  public static String newToken() {
    return random(2 * TOKEN_BYTES);
  }

  /** Generated on first use and stored, so that all nodes share it. */
  private String stored(String name, int bytes) {
    try {
      db.sql(
              "insert into secret select ?, ? where not exists (select 1 from secret where name ="
                  + " ?)")
          .params(name, random(bytes), name)
          .update();
    } catch (DuplicateKeyException e) {
      // Another node made it at the same moment.
    }
    return db.sql("select content from secret where name = ?")
        .param(name)
        .query(String.class)
        .single();
  }

  private static String random(int bytes) {
    return HexFormat.of().formatHex(KeyGenerators.secureRandom(bytes).generateKey());
  }
}
