package mosaic.service.backup;

import mosaic.io.json.Json;
import mosaic.service.account.LoginThrottle;
import mosaic.service.account.Passwords;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ClusterPeers;
import mosaic.service.platform.database.Database;

/** Lets somebody who has forgotten their password back in. */
public final class PasswordReset {
  private PasswordReset() {}

  /** Gives an account a new password, and returns it. */
  public static String resetPassword(StorageLocation stored, String name)
      throws InterruptedException {
    stored.requireServer();
    String password = Passwords.makeUp();
    String hash = Passwords.hash(password);
    if (stored.isHeld()) {
      AdminRequest.run(
              stored,
              Json.object()
                  .put("errand", AdminRequestHandler.RESET_PASSWORD)
                  .put("name", name)
                  .put("hash", hash))
          .close();
    } else {
      try (Database database = Database.open(stored.data(), stored.postgres());
          ClusterPeers peers = database.peers();
          var changes = new ChangeNotifier(peers)) {
        new Passwords(database.client(), new LoginThrottle(), changes).rescue(name, hash);
      }
    }
    return password;
  }
}
