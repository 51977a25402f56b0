package mosaic.service.platform.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.UUID;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.service.platform.DataFolder;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Ties a data folder to its database. With the wrong database a server would lose songs, since it
 * deletes the files that have no row.
 */
final class DataFolderPairing {

  private DataFolderPairing() {}

  /** Pairs two that are new, and refuses two that do not belong together. */
  static void check(Database database, DataFolder data) {
    JdbcClient db = database.client();
    // Read the folder's id first and write it last, so that nodes can start at the same time.
    Optional<String> ofFolder = idOf(data);
    if (ofFolder.isEmpty() && idOf(db).isEmpty()) {
      claim(db);
    }
    Optional<String> ofDatabase = idOf(db);
    if (ofFolder.isPresent() && !ofFolder.equals(ofDatabase)) {
      throw new BadInputException("this data folder belongs with another database").in(data.root());
    }
    if (ofFolder.isEmpty()) {
      if (!database.isH2() && database.hasOwner()) {
        throw new BadInputException(
                "this is not the database's data folder; every node needs the same one, so is it"
                    + " mounted?")
            .in(data.root());
      }
      AtomicFile.write(data.pairing(), (ofDatabase.orElseThrow() + "\n").getBytes(UTF_8));
    }
  }

  private static void claim(JdbcClient db) {
    try {
      db.sql("insert into pairing (id) values (?)").param(UUID.randomUUID()).update();
    } catch (DuplicateKeyException e) {
      // Another node was first, and its id holds.
    }
  }

  private static Optional<String> idOf(JdbcClient db) {
    return db.sql("select id from pairing").query(String.class).optional();
  }

  private static Optional<String> idOf(DataFolder data) {
    try {
      return Optional.of(Files.readString(data.pairing()).strip());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw BadInputException.of(data.pairing(), e);
    }
  }
}
