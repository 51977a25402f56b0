package mosaic.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import mosaic.io.BadInputException;

/**
 * One of Mosaic's parsers, with good files to damage.
 *
 * @param reader parses a file, and returns what would next be done with the result
 */
record FuzzTarget(String name, List<byte[]> samples, Function<byte[], Runnable> reader) {
  /** Returns whether the file was taken. Anything but that or a refusal in words is thrown. */
  boolean survives(byte[] file) {
    Runnable next;
    try {
      next = reader.apply(file);
    } catch (BadInputException refusal) {
      assertThat(refusal.reason())
          .isNotBlank()
          .doesNotContain("Exception", "java.")
          .hasSizeLessThan(1500);
      return false;
    }
    next.run();
    return true;
  }

  @Override
  public String toString() {
    return name;
  }
}
