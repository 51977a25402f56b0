package mosaic.service.backup;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.service.platform.database.Database;
import mosaic.service.platform.database.DumpReader;

/** Restores a {@link Backup} into a new data folder. After a failure it can be run again. */
public final class Restore {
  private static final String DAMAGED = "it is not a whole backup of Mosaic";

  private final ZipFile zip;
  private final StorageLocation storage;

  private Restore(ZipFile zip, StorageLocation storage) {
    this.zip = zip;
    this.storage = storage;
  }

  /** Returns how many files it has put in the data folder. */
  public static int read(Path backup, StorageLocation storage) {
    try (var zip = new ZipFile(backup.toFile())) {
      return new Restore(zip, storage).run();
    } catch (ZipException | JacksonException | EOFException e) {
      throw new BadInputException(DAMAGED + " (" + BadInputException.describe(e) + ")", e)
          .in(backup);
    } catch (IOException e) {
      throw BadInputException.of(backup, e);
    }
  }

  /** Loads the tables last, so that an interrupted restore leaves an empty database. */
  private int run() throws IOException {
    checkHead();
    copy(entry(Backup.TABLES), OutputStream.nullOutputStream());
    try (var tables = new DumpReader(zip.getInputStream(entry(Backup.TABLES)))) {
      if (tables.version() > Database.newestVersion()) {
        throw tooNew();
      }
      try (Database database =
          Database.open(storage.data(), storage.postgres(), tables.version())) {
        if (database.hasOwner() || database.version() != tables.version()) {
          throw new BadInputException(
                  "a server's data is here already; restore into a new "
                      + (storage.postgres().isPresent() ? "database and " : "")
                      + "data folder")
              .in(database);
        }
        int files = copyFiles();
        tables.load(database);
        database.upgrade();
        return files;
      }
    }
  }

  private void checkHead() throws IOException {
    try (InputStream in = zip.getInputStream(entry(Backup.HEAD))) {
      JsonNode head = new ObjectMapper().readTree(in);
      if (!head.path("format").asText().equals(Backup.FORMAT)) {
        throw new ZipException("it is of another format");
      } else if (head.path("version").asInt() > Backup.VERSION) {
        throw tooNew();
      }
    }
  }

  private int copyFiles() throws IOException {
    int count = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (entry.getName().startsWith(Backup.FILES) && !entry.isDirectory()) {
        try {
          AtomicFile.writePrivately(placeOf(entry), out -> copy(entry, out));
        } catch (BadInputException e) {
          if (e.getCause() instanceof ZipException damage) {
            throw damage;
          }
          throw e;
        }
        count++;
      }
    }
    return count;
  }

  private Path placeOf(ZipEntry entry) throws ZipException {
    Path place =
        storage.data().root().resolve(entry.getName().substring(Backup.FILES.length())).normalize();
    if (storage.data().backedUpFolders().stream().noneMatch(place::startsWith)) {
      throw new ZipException(entry.getName() + " has no place in a data folder");
    }
    return place;
  }

  /** {@link ZipFile} leaves the checksum to its caller. */
  private void copy(ZipEntry entry, OutputStream out) throws IOException {
    try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      in.transferTo(out);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException(entry.getName() + " is damaged");
      }
    }
  }

  private ZipEntry entry(String name) throws ZipException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException("it has no " + name);
    }
    return entry;
  }

  private BadInputException tooNew() {
    return new BadInputException("a newer Mosaic made it; update this one").in(zip.getName());
  }
}
