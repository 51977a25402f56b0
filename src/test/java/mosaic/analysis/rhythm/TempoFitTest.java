package mosaic.analysis.rhythm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TempoFitTest {
  private static final int BEATS = 400;
  private static final double PERIOD = 0.4813;
  private static final double JITTER_SECONDS = 0.005;

  @Test
  void jitterIsNoReasonToDoubtAMachine() {
    DetectedBeats heard = jittered(n -> 1 + n * PERIOD);

    var tempo = ConstantTempo.nearest(heard);

    assertThat(tempo.period()).isCloseTo(PERIOD, within(1e-5));
    assertThat(tempo.error(1)).isCloseTo(0, within(0.002));
    assertThat(tempo.explains(heard)).isTrue();
    assertThat(tempo.revealsOffbeats(heard)).isFalse();
  }

  @Test
  void aPlayerWhoDriftsAroundTheClickIsNoMachine() {
    DetectedBeats heard = jittered(n -> 1 + n * PERIOD + 0.025 * Math.sin(n / 6.0));

    assertThat(ConstantTempo.nearest(heard).explains(heard)).isFalse();
    assertThat(ConstantTempoRun.in(heard)).isEmpty();
  }

  @Test
  void anOpeningThatWasTrackedOnItsOffbeatsIsFoundOut() {
    DetectedBeats heard = jittered(n -> 1 + (n < 80 ? n - 0.5 : n) * PERIOD);

    var tempo = ConstantTempo.nearest(heard);

    assertThat(tempo.revealsOffbeats(heard)).isTrue();
    assertThat(tempo.error(1)).isCloseTo(0, within(0.002));
  }

  @Test
  void anEditSplitsASongIntoTwoSteadyRuns() {
    DetectedBeats heard = jittered(n -> 1 + n * PERIOD + (n < 170 ? 0 : 0.11));

    assertThat(ConstantTempoRun.in(heard))
        .satisfiesExactly(
            before -> assertThat(before.to()).isBetween(160, 170),
            after -> assertThat(after.from()).isBetween(170, 180));
  }

  @Test
  void beatsThatWereNotHeardAreSpreadEvenlyBetweenThoseThatWere() {
    double[] times = {0, 0.5, 1, 1.62, 2.13, 2.41, 3, 3.5, 4};
    double[] weights = {1, 1, 1, 1e-3, 1e-3, 1e-3, 1, 1, 1};

    assertThat(VariableTempo.smooth(new DetectedBeats(times, weights)))
        .containsExactly(new double[] {0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4}, within(0.002));
  }

  private static DetectedBeats jittered(IntToDoubleFunction timeOfBeat) {
    var random = new Random(7);
    double[] times =
        IntStream.range(0, BEATS)
            .mapToDouble(n -> timeOfBeat.applyAsDouble(n) + JITTER_SECONDS * random.nextGaussian())
            .toArray();
    return new DetectedBeats(times, IntStream.range(0, BEATS).mapToDouble(n -> 1).toArray());
  }
}
