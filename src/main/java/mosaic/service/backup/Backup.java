package mosaic.service.backup;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.service.platform.database.Database;
import mosaic.service.platform.database.DumpWriter;

/** Writes all that a server stores into one ZIP file, which {@link Restore} reads. */
public final class Backup {
  static final String FORMAT = "mosaic-backup";
  static final int VERSION = 1;
  static final String HEAD = "backup.json";
  static final String TABLES = "database.jsonl";
  static final String FILES = "files/";

  private final StorageLocation stored;
  private final ZipOutputStream zip;
  private final Set<Path> copied = new HashSet<>();

  private Backup(StorageLocation stored, ZipOutputStream zip) {
    this.stored = stored;
    this.zip = zip;
  }

  /** Only its maker can read the file. Returns how many of the data folder's files are in it. */
  public static int write(StorageLocation stored, Path target) {
    stored.requireServer();
    if (target.toAbsolutePath().normalize().startsWith(stored.data().root())) {
      throw new BadInputException("keep a backup outside the data folder").in(target);
    }
    var count = new AtomicInteger();
    AtomicFile.writePrivately(
        target,
        out -> {
          try (var zip = new ZipOutputStream(out)) {
            count.set(new Backup(stored, zip).fill());
          }
        });
    return count.get();
  }

  /**
   * A file is stored before its row, and deleted after it. So the files are copied both before the
   * tables, for those that are about to go, and after them, for those that have just come.
   */
  private int fill() throws IOException {
    zip.putNextEntry(new ZipEntry(HEAD));
    zip.write(
        Json.readable(
            Json.object()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("made", Instant.now().toString())));
    copyFiles();
    zip.setLevel(Deflater.DEFAULT_COMPRESSION);
    zip.putNextEntry(new ZipEntry(TABLES));
    copyTables();
    copyFiles();
    return copied.size();
  }

  private void copyTables() throws IOException {
    if (!stored.isHeld()) {
      // The tables are not brought up to date: this may be the backup that is made before an
      // update.
      try (Database database =
          Database.open(stored.data(), stored.postgres(), Database.OLDEST_IN_BACKUPS)) {
        DumpWriter.write(database, zip);
      }
      return;
    }
    try (AdminRequest request =
            AdminRequest.run(stored, Json.object().put("errand", AdminRequestHandler.DUMP));
        InputStream tables = new GZIPInputStream(Files.newInputStream(request.result()), 1 << 16)) {
      tables.transferTo(zip);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private void copyFiles() throws IOException {
    zip.setLevel(Deflater.NO_COMPRESSION);
    for (Path folder : stored.data().lasting()) {
      if (Files.exists(folder)) {
        copy(folder);
      }
    }
  }

  private void copy(Path place) throws IOException {
    if (Files.isDirectory(place)) {
      List<Path> inside;
      try (Stream<Path> listed = Files.list(place)) {
        inside = listed.filter(it -> !AtomicFile.isDraft(it)).sorted().toList();
      }
      for (Path each : inside) {
        copy(each);
      }
    } else if (!copied.contains(place)) {
      try (InputStream content = open(place)) {
        String name = stored.data().root().relativize(place).toString();
        zip.putNextEntry(new ZipEntry(FILES + name.replace(File.separatorChar, '/')));
        content.transferTo(zip);
        copied.add(place);
      } catch (NoSuchFileException e) {
        // The server has deleted it since it was listed.
      }
    }
  }

  /** A fault is said of this file, and not of the backup. */
  private static InputStream open(Path file) throws IOException {
    try {
      return Files.newInputStream(file);
    } catch (AccessDeniedException e) {
      throw BadInputException.of(file, e);
    }
  }
}
