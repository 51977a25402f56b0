package mosaic.service.catalog;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where a revision of metadata came from.
 *
 * @param author null for the analyser, the catalogue folder, or an account that has been deleted
 */
public record Provenance(Origin origin, @Nullable UUID author, String note) {
  public static final Provenance ANALYSIS = new Provenance(Origin.ANALYSIS, null, "");
  public static final Provenance FILE = new Provenance(Origin.FILE, null, "");

  /** From the least trusted to the most. */
  public enum Origin {
    ANALYSIS,
    /** A metadata file that came with a song, or lay in the catalogue folder. */
    FILE,
    /** A curator's decision. */
    PERSON
  }
}
