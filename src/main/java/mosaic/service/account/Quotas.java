package mosaic.service.account;

import java.util.UUID;
import mosaic.service.platform.DiskSpace;
import mosaic.service.platform.LimitException;
import mosaic.service.platform.ServerSettings;
import mosaic.service.platform.StorageAllowance;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Each user's limits on storage, remixes and waiting jobs. */
@Service
public class Quotas {
  private static final StorageAllowance ANY_FILE = StorageAllowance.ofFile(4L << 30);
  private static final int MOST_WAITING_UPLOADS = 5000;
  private static final int MOST_WAITING_EXPORTS = 10;
  private static final int MOST_REMIXES = 10_000;

  private final JdbcClient db;
  private final DiskSpace disk;
  private final long storageBytes;

  Quotas(JdbcClient db, DiskSpace disk, ServerSettings settings) {
    this.db = db;
    this.disk = disk;
    this.storageBytes = settings.deployment().storageBytes();
  }

  /** The bytes that the user's next file may take. */
  public StorageAllowance forFile(UUID user) {
    return ANY_FILE.and(storageLeft(user)).and(disk.room());
  }

  /** Checks an upload's declared size (-1 if unknown) before its body is read. */
  public void expectUpload(UUID user, long bytes) {
    ANY_FILE.require(bytes);
    forFile(user).require(bytes);
    placeForUpload(user);
  }

  /** What is left of the user's share, after their uploaded songs, stems and exports. */
  public StorageAllowance storageLeft(UUID user) {
    long used =
        db.sql(
                """
                select (select coalesce(sum(bytes), 0) from song where owner_id = :user)
                  + (select coalesce(sum(t.bytes), 0) from stem t join song s on s.id = t.song_id
                     where s.owner_id = :user)
                  + (select coalesce(sum(bytes), 0) from export where owner_id = :user)
                """)
            .param("user", user)
            .query(Long.class)
            .single();
    return new StorageAllowance(
        storageBytes - used,
        LimitException.Kind.ROOM,
        "there is no room in your "
            + StorageAllowance.inWords(storageBytes)
            + " on this server; removed songs count until they are deleted for good, and exports"
            + " for a day");
  }

  /** The number of the user's uploads that await analysis. Throws at the limit. */
  public int placeForUpload(UUID user) {
    return below(
        MOST_WAITING_UPLOADS,
        "song where owner_id = ? and state = 'WAITING' and origin = 'UPLOAD'",
        user,
        LimitException.Kind.RATE,
        "you have %s songs waiting; add more when some are done");
  }

  /** The number of the user's unfinished exports. Throws at the limit, or if storage is full. */
  public int placeForExport(UUID user) {
    storageLeft(user).and(disk.room()).require(1);
    return below(
        MOST_WAITING_EXPORTS,
        "export where owner_id = ? and state = 'WAITING'",
        user,
        LimitException.Kind.RATE,
        "you have %s exports waiting; start another when one is done");
  }

  public void requireRoomForRemix(UUID user) {
    below(
        MOST_REMIXES,
        "remix where owner_id = ? and removed_at is null",
        user,
        LimitException.Kind.ROOM,
        "you have %s remixes; delete one first");
  }

  private int below(int most, String rows, UUID user, LimitException.Kind kind, String refusal) {
    int count = db.sql("select count(*) from " + rows).param(user).query(Integer.class).single();
    if (count >= most) {
      throw new LimitException(kind, refusal.formatted(most));
    }
    return count;
  }
}
