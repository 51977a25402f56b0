package mosaic.analysis.signal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ViterbiTest {
  private static final float[][] ONE_ODD_STEP = {{3, 0}, {3, 0}, {0, 3}, {3, 0}, {3, 0}};

  @Test
  void aDetourIsTakenOnlyIfItPaysForBothChanges() {
    assertThat(Viterbi.bestPath(ONE_ODD_STEP, (step, from, to) -> from == to ? 0 : 1.4))
        .containsExactly(0, 0, 1, 0, 0);
    assertThat(Viterbi.bestPath(ONE_ODD_STEP, (step, from, to) -> from == to ? 0 : 1.6))
        .containsExactly(0, 0, 0, 0, 0);
  }

  @Test
  void aChangeComesAtTheStepWhereItIsCheap() {
    float[][] evidence = {{9, 0}, {0, 0}, {0, 0}, {0, 0}, {0, 9}};

    assertThat(Viterbi.bestPath(evidence, (step, from, to) -> from == to ? 0 : step == 3 ? 1 : 2))
        .containsExactly(0, 0, 0, 1, 1);
  }
}
