package mosaic.service.remix;

import java.util.UUID;
import mosaic.audio.AudioFormat;
import mosaic.authoring.formats.DjFolder;
import mosaic.engine.export.DawProject;
import mosaic.io.FileNames;
import mosaic.recipe.BarRange;
import org.jspecify.annotations.Nullable;

/**
 * A job that renders a remix to a file.
 *
 * @param note what is being done, why it failed or, once it is ready, which stems are estimates
 */
public record Export(
    UUID id, String title, Order order, State state, String note, double progress) {
  /** How far an export has come. */
  public enum State {
    WAITING,
    READY,
    FAILED
  }

  /** What the exported file holds. */
  public enum Kind {
    MIX,
    /** A ZIP archive with an audio file for each track. */
    TRACKS,
    /** A ZIP archive with the mix, its grid as rekordbox XML, and a cue sheet. */
    MIX_WITH_CUES,
    DAW_PROJECT
  }

  /**
   * The export's options.
   *
   * @param bars null for the whole remix
   * @param folder where the DJ program will find a mix with cues
   */
  public record Order(Kind kind, AudioFormat format, @Nullable BarRange bars, DjFolder folder) {
    public static final Order DAW_PROJECT =
        new Order(Kind.DAW_PROJECT, AudioFormat.WAV, null, DjFolder.UNKNOWN);

    /** The mix, or each of its tracks. */
    public Order(AudioFormat format, @Nullable BarRange bars, boolean byTrack) {
      this(byTrack ? Kind.TRACKS : Kind.MIX, format, bars, DjFolder.UNKNOWN);
    }
  }

  /** The name to download it under. */
  public String fileName() {
    return baseName()
        + switch (order.kind()) {
          case MIX -> "." + order.format().extension();
          case TRACKS -> ", tracks.zip";
          case MIX_WITH_CUES -> ", with cues.zip";
          case DAW_PROJECT -> "." + DawProject.EXTENSION;
        };
  }

  public String mediaType() {
    return switch (order.kind()) {
      case MIX -> order.format().mediaType();
      case TRACKS, MIX_WITH_CUES -> "application/zip";
      // A browser may rename or unpack what it is told is a ZIP archive.
      case DAW_PROJECT -> "application/octet-stream";
    };
  }

  String baseName() {
    return FileNames.safe(title) + (order.bars() == null ? "" : ", bars " + order.bars());
  }
}
