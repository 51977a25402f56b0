package mosaic.analysis.rhythm;

import java.util.Arrays;
import java.util.stream.Stream;
import mosaic.analysis.network.Network;
import mosaic.analysis.signal.MelSpectrogram;

/** A rhythm network: one half finds onsets in the spectrogram, and the other the pulse in those. */
record RhythmNetwork(Network onsets, Network activations) {
  static RhythmNetwork number(int number) {
    return new RhythmNetwork(Network.named("onsets-" + number), Network.named("pulse-" + number));
  }

  /**
   * Rows of logits for a {@link BeatActivations}, given the harmonic change at the spectrogram's
   * rate.
   */
  float[][] apply(MelSpectrogram mel, float[][] changes) {
    float[][] found = onsets.apply(mel.bands(), MelSpectrogram.BANDS);
    return activations.apply(
        Stream.of(found, changes).flatMap(Arrays::stream).toArray(float[][]::new), 1);
  }
}
