package mosaic.service.backup;

import mosaic.io.json.Json;
import mosaic.service.account.LoginThrottle;
import mosaic.service.account.Passwords;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ClusterPeers;
import mosaic.service.platform.database.Database;

/** Resets a password from the command line, whether or not the server is running. */
public final class PasswordReset {
  private PasswordReset() {}

  /** Gives an account a new password, and returns it. */
  public static String resetPassword(StorageLocation storage, String name)
      throws InterruptedException {
    storage.requireServer();
    String password = Passwords.generate();
    String hash = Passwords.hash(password);
    if (storage.isHeld()) {
      AdminRequest.run(
              storage,
              Json.object()
                  .put("errand", AdminRequestHandler.RESET_PASSWORD)
                  .put("name", name)
                  .put("hash", hash))
          .close();
    } else {
      try (Database database = Database.open(storage.data(), storage.postgres());
          ClusterPeers cluster = database.peers();
          var changes = new ChangeNotifier(cluster)) {
        new Passwords(database.client(), new LoginThrottle(database.client()), changes)
            .overwrite(name, hash);
      }
    }
    return password;
  }
}
