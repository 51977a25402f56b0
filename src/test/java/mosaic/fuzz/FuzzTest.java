package mosaic.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The quick form of {@code bin/bench fuzz}. */
@Tag("slow")
class FuzzTest {
  private static final int TRIES = 250;

  @ParameterizedTest
  @MethodSource("mosaic.fuzz.FuzzTargets#all")
  void aDamagedFileIsUsedOrRefusedInWords(FuzzTarget parser) {
    assertThat(parser.samples()).allMatch(parser::survives);
    var mutator = new Mutator(1);
    int taken = 0;
    for (int i = 0; i < TRIES; i++) {
      byte[] file = mutator.toOneOf(parser.samples());
      try {
        taken += parser.survives(file) ? 1 : 0;
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(new String(file, UTF_8), e);
      }
    }
    assertThat(taken).as("files that got as far as the next step").isGreaterThan(TRIES / 50);
  }
}
