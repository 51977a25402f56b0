package mosaic.service.backup;

import mosaic.io.json.Json;
import mosaic.service.account.Attempts;
import mosaic.service.account.Passwords;
import mosaic.service.platform.Changes;
import mosaic.service.platform.Peers;
import mosaic.service.platform.database.Database;

/** Lets somebody who has forgotten their password back in. */
public final class Rescue {
  private Rescue() {}

  /** Gives an account a new password, and returns it. */
  public static String resetPassword(Stored stored, String name) throws InterruptedException {
    stored.requireServer();
    String password = Passwords.makeUp();
    String hash = Passwords.hash(password);
    if (stored.isHeld()) {
      Errand.run(
              stored,
              Json.object()
                  .put("errand", ErrandDesk.RESET_PASSWORD)
                  .put("name", name)
                  .put("hash", hash))
          .close();
    } else {
      try (Database database = Database.open(stored.data(), stored.postgres());
          Peers peers = database.peers();
          var changes = new Changes(peers)) {
        new Passwords(database.client(), new Attempts(), changes).rescue(name, hash);
      }
    }
    return password;
  }
}
