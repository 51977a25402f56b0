package mosaic.service.backup;

import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.json.JsonField;
import mosaic.service.account.Passwords;
import mosaic.service.platform.ServerSettings;
import mosaic.service.platform.database.Database;
import mosaic.service.platform.database.DumpWriter;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** The running server's side of each {@link AdminRequest}. */
@Component
class AdminRequestHandler {
  static final String RESET_PASSWORD = "reset-password";
  static final String DUMP = "dump";

  private final Path folder;
  private final Passwords passwords;
  private final Database database;

  AdminRequestHandler(ServerSettings settings, Passwords passwords, Database database) {
    this.folder = settings.data().adminRequests();
    this.passwords = passwords;
    this.database = database;
  }

  @Scheduled(fixedDelay = 500)
  void answer() {
    AdminRequest.waitingIn(folder)
        .forEach(pending -> pending.answer(request -> run(request, pending.result())));
  }

  private void run(JsonField request, Path result) {
    switch (request.get("errand").text()) {
      case RESET_PASSWORD ->
          passwords.overwrite(request.get("name").text(), request.get("hash").text());
      case DUMP ->
          AtomicFile.writePrivately(
              result,
              file -> {
                try (var out = new GZIPOutputStream(file, 1 << 16)) {
                  DumpWriter.write(database, out);
                }
              });
      default ->
          throw new BadInputException("the running server is older than this command; restart it");
    }
  }
}
