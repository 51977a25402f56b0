package mosaic.analysis.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private static final int CONVOLUTION = 0;
  private static final int POOL = 1;
  private static final int RESIDUAL = 3;
  private static final int MEAN = 5;
  private static final int NO_EDGE = 0;
  private static final int ZERO_EDGE = 1;
  private static final int WRAPPED_EDGE = 2;

  @Test
  void aDilatedFilterSeesZerosBeyondTheEnds() {
    var network = saved(CONVOLUTION, 1, 1, 3, 2, 1, NO_EDGE, 0, 100f, 10f, 1f, 0.5f);

    assertThat(network.apply(new float[][] {{1, 2, 3, 4, 5}}, 1)[0])
        .containsExactly(13.5f, 24.5f, 135.5f, 240.5f, 350.5f);
  }

  @Test
  void bandsEndOrWrapAsTheLayerSays() {
    float[][] bands = {{1}, {2}, {3}};

    assertThat(acrossBands(NO_EDGE).apply(bands, 3)).isDeepEqualTo(new float[][] {{123}});
    assertThat(acrossBands(ZERO_EDGE).apply(bands, 3))
        .isDeepEqualTo(new float[][] {{12}, {123}, {230}});
    assertThat(acrossBands(WRAPPED_EDGE).apply(bands, 3))
        .isDeepEqualTo(new float[][] {{312}, {123}, {231}});
  }

  @Test
  void poolingKeepsTheGreatestAndDropsLeftoverBands() {
    assertThat(saved(POOL, 2).apply(new float[][] {{1}, {4}, {9}, {-3}, {-5}, {9}}, 3))
        .isDeepEqualTo(new float[][] {{4}, {-3}});
  }

  @Test
  void aResidualAddsItsRectifiedBranch() {
    var network = saved(RESIDUAL, CONVOLUTION, 1, 1, 1, 1, 1, NO_EDGE, 1, 2f, 0f);

    assertThat(network.apply(new float[][] {{-1, 3}}, 1)[0]).containsExactly(-1, 9);
  }

  @Test
  void anEnsembleGivesTheMeanOfItsMembers() {
    var network = saved(MEAN, 2, POOL, 2, CONVOLUTION, 1, 1, 1, 1, 2, NO_EDGE, 0, 1f, 1f, 0f);

    assertThat(network.apply(new float[][] {{2}, {6}}, 2)[0]).containsExactly(7);
  }

  @Test
  void aLongInputShowsNoSeamsBetweenItsChunks() {
    var sumOfNeighbours = saved(CONVOLUTION, 1, 1, 3, 50, 1, NO_EDGE, 0, 1f, 0f, 1f, 0f);
    float[] ramp = new float[20_000];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = i;
    }

    float[] sums = sumOfNeighbours.apply(new float[][] {ramp}, 1)[0];

    for (int i = 50; i < ramp.length - 50; i++) {
      assertThat(sums[i]).isEqualTo(2f * i);
    }
  }

  private static Network acrossBands(int edge) {
    return saved(CONVOLUTION, 1, 1, 1, 1, 3, edge, 0, 100f, 10f, 1f, 0f);
  }

  /** A convolution is inputs, outputs, taps, dilation, band taps, edge, rectifier and weights. */
  private static Network saved(Number... fields) {
    var bytes = ByteBuffer.allocate(fields.length * Integer.BYTES);
    for (Number field : fields) {
      bytes.putInt(field instanceof Float value ? Float.floatToIntBits(value) : field.intValue());
    }
    return new Network(bytes.flip());
  }
}
