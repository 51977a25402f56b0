package mosaic.service.platform;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A number of bytes that may be stored, and the error to give beyond it. */
public record StorageAllowance(long bytes, LimitException.Kind kind, String reason) {

  public static StorageAllowance ofFile(long bytes) {
    return new StorageAllowance(
        bytes, LimitException.Kind.SIZE, "it is over the limit of " + inWords(bytes));
  }

  /** Such as "4 GB". */
  public static String inWords(long bytes) {
    boolean large = bytes >= 1 << 30;
    return BigDecimal.valueOf(bytes / (double) (1 << (large ? 30 : 20)))
            .setScale(1, RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString()
        + (large ? " GB" : " MB");
  }

  /** The tighter of two. */
  public StorageAllowance and(StorageAllowance other) {
    return other.bytes < bytes ? other : this;
  }

  public void require(long wanted) {
    if (wanted > bytes) {
      throw new LimitException(kind, reason);
    }
  }

  /** Copies a stream to a new file. Throws as soon as the allowance is exceeded. */
  public void receive(InputStream content, Path file) throws IOException {
    try (FileChannel out =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      require(out.transferFrom(Channels.newChannel(content), 0, Math.max(0, bytes) + 1));
    }
  }
}
