package mosaic.hosting;

import java.io.File;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The room on the disk that the data folder is on. */
@Component
public class Disk {
  public static final String FULL = "the server's disk is full; its owner has to make room";

  /** Uploads and jobs leave this much, so that edits can still be stored. */
  private static final long RESERVE = 100L << 20;

  private final File folder;

  Disk(Settings settings) {
    this.folder = settings.data().root().toFile();
  }

  public Allowance room() {
    return new Allowance(folder.getUsableSpace() - RESERVE, LimitException.Kind.ROOM, FULL);
  }

  public boolean isFull() {
    return room().bytes() <= 0;
  }

  /**
   * Whether a fault came from a want of room. By now, what was half written may have been deleted.
   */
  public static boolean ranOut(Throwable fault) {
    return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
        .map(cause -> String.valueOf(cause.getMessage()))
        .anyMatch(
            text ->
                text.matches(
                    "(?is).*(no space left on device|not enough space on the disk|disk quota"
                        + " exceeded).*"));
  }
}
