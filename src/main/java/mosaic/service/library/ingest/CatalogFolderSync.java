package mosaic.service.library.ingest;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.folder.SongFolder;
import mosaic.io.BadInputException;
import mosaic.io.Digests;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.service.account.Account;
import mosaic.service.catalog.Provenance;
import mosaic.service.platform.ClusterLocks;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Loads a folder of metadata files, such as a git checkout, into the catalogue every minute. */
@Service
public class CatalogFolderSync {
  private static final Logger LOG = LoggerFactory.getLogger(CatalogFolderSync.class);

  private final @Nullable Path root;
  private final MetadataExchange exchange;
  private final JdbcClient db;
  private final ClusterLocks locks;
  private final Map<Path, String> stamps = new HashMap<>();

  /** Of each file's content, when it was last loaded. */
  private final Map<Path, String> digests = new HashMap<>();

  private final Map<Path, String> faults = new ConcurrentSkipListMap<>();

  CatalogFolderSync(
      ServerSettings settings, MetadataExchange exchange, JdbcClient db, ClusterLocks locks) {
    this.locks = locks;
    this.root = settings.catalog();
    this.exchange = exchange;
    this.db = db;
  }

  /** The files that could not be loaded, each with its reason. */
  public List<String> faultsFor(Account user) {
    return user.owner() ? List.copyOf(faults.values()) : List.of();
  }

  /** Loads new and changed files. A broken file is reported, and the others still load. */
  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.MINUTES)
  public void rescan() {
    Optional.ofNullable(root)
        .ifPresent(top -> locks.run(ClusterLocks.Name.CATALOG_FOLDER, () -> scan(top)));
  }

  private void scan(Path top) {
    try {
      List<Path> files = SongFolder.scan(top).metadataFiles();
      Set<Path> present = Set.copyOf(files);
      Stream.of(faults, stamps, digests).forEach(byFile -> byFile.keySet().retainAll(present));
      for (Path file : files) {
        String stamp = FileNames.stamp(file);
        if (!stamp.equals(stamps.get(file))) {
          load(file, top.relativize(file).toString());
          stamps.put(file, stamp);
        }
      }
      forgetReplaced();
    } catch (BadInputException e) {
      faults.put(top, e.reason());
    }
  }

  private void load(Path path, String name) {
    try {
      faults.remove(path);
      FingerprintedMetadata file = Json.read(path, FingerprintedMetadata::read);
      String digest = Digests.of(file.bytes());
      boolean known =
          db.sql("select count(*) > 0 from catalog_file where digest = ?")
              .param(digest)
              .query(Boolean.class)
              .single();
      // Changed content counts even if it is known, since another file may have it too.
      if (!known || !digests.getOrDefault(path, digest).equals(digest)) {
        share(file, path, name);
      }
      if (!known) {
        db.sql("insert into catalog_file (digest) values (?)").param(digest).update();
      }
      digests.put(path, digest);
    } catch (BadInputException e) {
      LOG.warn("Not loaded into the catalogue: {}", e.reason());
      faults.put(path, e.reason());
    }
  }

  /**
   * The table keeps a restart from loading every file again. It must forget content that no file
   * has any more, or a file that is put back to that content would be ignored.
   */
  private void forgetReplaced() {
    Set<String> present = Set.copyOf(digests.values());
    db.sql("select digest from catalog_file").query(String.class).list().stream()
        .filter(digest -> !present.contains(digest))
        .forEach(
            digest -> db.sql("delete from catalog_file where digest = ?").param(digest).update());
  }

  private void share(FingerprintedMetadata file, Path path, String name) {
    try {
      exchange.share(
          file, new Provenance(Provenance.Origin.FILE, null, "From the catalogue folder: " + name));
    } catch (BadInputException e) {
      throw e.in(path);
    }
  }
}
