package mosaic.authoring.fixes;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import mosaic.analysis.Evidence;
import mosaic.io.BadInputException;
import mosaic.io.json.JsonField;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;

/**
 * One thing that a curator does.
 *
 * @param label what undo calls it, such as "halve the tempo"
 */
public record Fix(String label, UnaryOperator<SongMetadata> action) {
  /** Returns the corrected song, rounded as it will be stored. Throws if the fix is refused. */
  public SongMetadata applyTo(SongMetadata song) {
    try {
      return MetadataJson.read(JsonField.root(MetadataJson.write(action.apply(song))));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * This fix, followed by a {@link Reanalysis} of unconfirmed chords and sections where it has
   * changed the grid.
   *
   * @param evidence is fetched only if there is something to analyse
   */
  public Fix withReanalysis(Supplier<Evidence> evidence) {
    return new Fix(label, song -> new Reanalysis(song, applyTo(song), evidence).result());
  }
}
