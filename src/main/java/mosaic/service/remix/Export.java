package mosaic.service.remix;

import java.util.UUID;
import mosaic.audio.AudioFormat;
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

  /**
   * The export's options.
   *
   * @param bars null for the whole remix
   * @param byTrack whether each track is a file of its own, in one ZIP archive
   */
  public record Order(AudioFormat format, @Nullable BarRange bars, boolean byTrack) {}

  /** The name to download it under. */
  public String fileName() {
    return FileNames.safe(title)
        + (order.bars() == null ? "" : ", bars " + order.bars())
        + (order.byTrack() ? ", tracks.zip" : "." + order.format().extension());
  }

  public String mediaType() {
    return order.byTrack() ? "application/zip" : order.format().mediaType();
  }
}
