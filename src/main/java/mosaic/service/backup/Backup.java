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

  private final StorageLocation storage;
  private final ZipOutputStream zip;
  private final Set<Path> copied = new HashSet<>();

  private Backup(StorageLocation storage, ZipOutputStream zip) {
    this.storage = storage;
    this.zip = zip;
  }

  /** Writes a backup that only its owner can read. Returns how many data files it holds. */
  public static int write(StorageLocation storage, Path target) {
    storage.requireServer();
    if (target.toAbsolutePath().normalize().startsWith(storage.data().root())) {
      throw new BadInputException("keep a backup outside the data folder").in(target);
    }
    var count = new AtomicInteger();
    AtomicFile.writePrivately(
        target,
        out -> {
          try (var zip = new ZipOutputStream(out)) {
            count.set(new Backup(storage, zip).fill());
          }
        });
    return count.get();
  }

  /**
   * A file is created before its row and deleted after it. Copying the files both before and after
   * the tables therefore catches every file that the snapshot refers to.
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
    if (!storage.isHeld()) {
      // Do not migrate: this may be the backup that is made before an upgrade.
      try (Database database =
          Database.open(storage.data(), storage.postgres(), Database.OLDEST_IN_BACKUPS)) {
        DumpWriter.write(database, zip);
      }
      return;
    }
    try (AdminRequest request =
            AdminRequest.run(storage, Json.object().put("errand", AdminRequestHandler.DUMP));
        InputStream tables = new GZIPInputStream(Files.newInputStream(request.result()), 1 << 16)) {
      tables.transferTo(zip);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private void copyFiles() throws IOException {
    zip.setLevel(Deflater.NO_COMPRESSION);
    for (Path folder : storage.data().backedUpFolders()) {
      if (Files.exists(folder)) {
        copy(folder);
      }
    }
  }

  private void copy(Path place) throws IOException {
    if (Files.isDirectory(place)) {
      List<Path> inside;
      try (Stream<Path> listed = Files.list(place)) {
        inside = listed.filter(it -> !AtomicFile.isTemporary(it)).sorted().toList();
      }
      for (Path each : inside) {
        copy(each);
      }
    } else if (!copied.contains(place)) {
      try (InputStream content = open(place)) {
        String name = storage.data().root().relativize(place).toString();
        zip.putNextEntry(new ZipEntry(FILES + name.replace(File.separatorChar, '/')));
        content.transferTo(zip);
        copied.add(place);
      } catch (NoSuchFileException e) {
        // The server has deleted it since it was listed.
      }
    }
  }

  /** Makes an error name this file rather than the backup. */
  private static InputStream open(Path file) throws IOException {
    try {
      return Files.newInputStream(file);
    } catch (AccessDeniedException e) {
      throw BadInputException.of(file, e);
    }
  }
}
