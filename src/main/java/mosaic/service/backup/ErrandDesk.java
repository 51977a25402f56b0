package mosaic.service.backup;

import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.json.Field;
import mosaic.service.account.Passwords;
import mosaic.service.platform.Settings;
import mosaic.service.platform.database.Database;
import mosaic.service.platform.database.Dump;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** The running server's side of each {@link Errand}. */
@Component
class ErrandDesk {
  static final String RESET_PASSWORD = "reset-password";
  static final String DUMP = "dump";

  private final Path folder;
  private final Passwords passwords;
  private final Database database;

  ErrandDesk(Settings settings, Passwords passwords, Database database) {
    this.folder = settings.data().errands();
    this.passwords = passwords;
    this.database = database;
  }

  @Scheduled(fixedDelay = 500)
  void answer() {
    Errand.waitingIn(folder)
        .forEach(errand -> errand.answer(request -> run(request, errand.result())));
  }

  private void run(Field request, Path result) {
    switch (request.get("errand").text()) {
      case RESET_PASSWORD ->
          passwords.rescue(request.get("name").text(), request.get("hash").text());
      case DUMP ->
          AtomicFile.writePrivately(
              result,
              file -> {
                try (var out = new GZIPOutputStream(file, 1 << 16)) {
                  Dump.write(database, out);
                }
              });
      default ->
          throw new BadInputException("the running server is older than this command; restart it");
    }
  }
}
