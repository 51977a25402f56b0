package mosaic.analysis.signal;

import static mosaic.analysis.Analyzer.SAMPLE_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import mosaic.analysis.Sketch;
import mosaic.analysis.SketchPlayer;
import mosaic.audio.Pcm;
import mosaic.music.Span;
import org.junit.jupiter.api.Test;

class LoudnessTest {
  /** Music from 3 to 51 seconds. */
  private static final float[] SONG =
      SketchPlayer.play(Sketch.inFour(120).startingAt(3).play("C F", 12), 0);

  /** The last dB of a fade cannot be heard. */
  private static final double FADE_SECONDS = 2;

  @Test
  void theValidRangeLeavesOutTheSilenceAround() {
    Span audible = withGain(seconds -> 1).audible().orElseThrow();

    assertThat(audible.start()).isCloseTo(3, within(0.03));
    assertThat(audible.end()).isCloseTo(51, within(0.1));
  }

  @Test
  void aSongThatStartsAndStopsHasNoFades() {
    LoudnessCurve loudness = withGain(seconds -> 1);

    assertThat(loudness.fadeIn()).isEmpty();
    assertThat(loudness.fadeOut()).isEmpty();
  }

  @Test
  void fadesAreFoundAtBothEnds() {
    LoudnessCurve loudness = withGain(t -> Math.min(1, Math.min((t - 3) / 6, (51 - t) / 10)));

    assertThat(loudness.fadeIn().orElseThrow().end()).isCloseTo(9, within(FADE_SECONDS));
    assertThat(loudness.fadeOut().orElseThrow().start()).isCloseTo(41, within(FADE_SECONDS));
  }

  @Test
  void aQuietOpeningIsNotAFade() {
    assertThat(withGain(seconds -> seconds < 5.5 ? 0.1 : 1).fadeIn()).isEmpty();
  }

  private static LoudnessCurve withGain(DoubleUnaryOperator gainAtSeconds) {
    float[] samples = SONG.clone();
    for (int i = 0; i < samples.length; i++) {
      samples[i] *= (float) gainAtSeconds.applyAsDouble((double) i / SAMPLE_RATE);
    }
    return new LoudnessCurve(Pcm.of(SAMPLE_RATE, samples));
  }
}
