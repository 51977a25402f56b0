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
  /** The corrected song, just as it will be read back once stored; a refusal is bad input. */
  public SongMetadata applyTo(SongMetadata song) {
    try {
      return MetadataJson.read(JsonField.root(MetadataJson.write(action.apply(song))));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * This correction and then, where it has changed the grid, the unchecked chords and sections
   * worked out again.
   *
   * @param evidence is asked for only if there are any
   */
  public Fix withReanalysis(Supplier<Evidence> evidence) {
    return new Fix(label, song -> new Reanalysis(song, applyTo(song), evidence).result());
  }
}
