package mosaic.service.backup;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import mosaic.folder.SongFolder;
import mosaic.io.AtomicFile;
import mosaic.io.FileNames;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.ServerSettings;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Deletes the files that no row refers to, which a killed process may leave. */
@Component
class OrphanFileCleaner {
  /** A younger file may still be in use, or about to get its row. */
  private static final Duration GRACE = Duration.ofDays(1);

  private final JdbcClient db;
  private final DataFolder data;

  OrphanFileCleaner(JdbcClient db, ServerSettings settings) {
    this.db = db;
    this.data = settings.data();
  }

  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  void sweep() {
    Set<String> songs = names("select location from song where origin = 'UPLOAD'");
    sweep(data.uploads(), name -> songs.contains(name.replace(SongFolder.METADATA_SUFFIX, "")));
    sweep(data.stems(), names("select id from stem")::contains);
    sweep(data.exports(), names("select id from export")::contains);
    sweep(data.demo(), name -> !AtomicFile.isTemporary(Path.of(name)));
    sweep(data.adminRequests(), name -> false);
  }

  private Set<String> names(String query) {
    return Set.copyOf(
        db.sql(query).query((row, number) -> FileNames.lastPart(row.getString(1))).list());
  }

  private static void sweep(Path folder, Predicate<String> isKept) {
    long old = System.currentTimeMillis() - GRACE.toMillis();
    for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (!isKept.test(file.getName()) && file.isFile() && file.lastModified() < old) {
        file.delete();
      }
    }
  }
}
