package mosaic.service.backup;

import java.util.Optional;
import mosaic.io.BadInputException;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.PostgresAddress;
import mosaic.service.platform.database.Database;

/** Where a server keeps its data. */
public record StorageLocation(DataFolder data, Optional<PostgresAddress> postgres) {

  /** Refuses a folder that no server has used, so that a typo does not create an empty database. */
  void requireServer() {
    if (!Database.isKnownTo(data)) {
      throw new BadInputException("no server keeps its data here; name the folder with --data")
          .in(data.root());
    }
  }

  /** Whether a running server has the database locked. */
  boolean isHeld() {
    return postgres.isEmpty() && Database.isHeld(data);
  }
}
