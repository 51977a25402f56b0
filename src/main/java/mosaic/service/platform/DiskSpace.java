package mosaic.service.platform;

import java.io.File;
import org.springframework.stereotype.Component;

/** The free space on the data folder's disk. */
@Component
public class DiskSpace {
  /** Uploads and jobs leave this much, so that edits can still be stored. */
  private static final long RESERVE = 100L << 20;

  private final File folder;

  DiskSpace(ServerSettings settings) {
    this.folder = settings.data().root().toFile();
  }

  public StorageAllowance room() {
    return new StorageAllowance(
        folder.getUsableSpace() - RESERVE, LimitException.Kind.ROOM, Outage.DISK_FULL.reason());
  }

  public boolean isFull() {
    return room().bytes() <= 0;
  }
}
