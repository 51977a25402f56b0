package mosaic.analysis.singing;

import static mosaic.analysis.singing.SingingActivations.FRAMES_PER_SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mosaic.music.Phrase;
import mosaic.music.Span;
import org.junit.jupiter.api.Test;

class PhraseDecoderTest {
  @Test
  void aPassageIsCutAtItsBreathsButNotAtAConsonant() {
    float[] passage = logOdds(20, 1, 15);
    float[] voiced = logOdds(20, 2, 5, 5.04, 8, 9, 14);

    assertThat(PhraseDecoder.decode(passage, voiced, 20))
        .map(Phrase::span)
        .containsExactly(new Span(1.9, 8.25), new Span(8.9, 14.25));
  }

  @Test
  void aMomentsDoubtIsNoPhrase() {
    float[] blip = logOdds(20, 5, 5.12);

    assertThat(PhraseDecoder.decode(blip, blip, 20)).isEmpty();
  }

  @Test
  void phrasesAreInOrderInsideTheSongAndNeverEndless() {
    for (int seed = 0; seed < 200; seed++) {
      var random = new Random(seed);
      int frames = 1 + random.nextInt(1500);
      double seconds = (double) frames / FRAMES_PER_SECOND;
      List<Phrase> phrases =
          PhraseDecoder.decode(wandering(random, frames), wandering(random, frames), seconds);

      double earliest = 0;
      for (Phrase phrase : phrases) {
        assertThat(phrase.time()).as("seed %s", seed).isGreaterThanOrEqualTo(earliest);
        assertThat(phrase.span().seconds()).as("seed %s", seed).isBetween(0.2, 12.5);
        earliest = phrase.end();
      }
      assertThat(earliest).isLessThanOrEqualTo(seconds);
    }
  }

  /** Clearly for between each pair of times, and clearly against elsewhere. */
  private static float[] logOdds(int seconds, double... edges) {
    float[] values = new float[seconds * FRAMES_PER_SECOND];
    Arrays.fill(values, -3);
    for (int i = 0; i < edges.length; i += 2) {
      Arrays.fill(
          values,
          (int) Math.round(edges[i] * FRAMES_PER_SECOND),
          (int) Math.round(edges[i + 1] * FRAMES_PER_SECOND),
          3);
    }
    return values;
  }

  private static float[] wandering(Random random, int frames) {
    float[] values = new float[frames];
    double mean = 3 * random.nextGaussian();
    double value = 0;
    for (int frame = 0; frame < frames; frame++) {
      value = 0.95 * value + random.nextGaussian();
      values[frame] = (float) (mean + value);
    }
    return values;
  }
}
