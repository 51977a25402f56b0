package mosaic.analysis.harmony;

import static mosaic.analysis.signal.PitchSpectrogram.PITCH_CLASSES;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.analysis.network.Network;
import mosaic.analysis.signal.FeatureFrames;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.music.Key;
import mosaic.music.PitchClass;
import mosaic.music.Scale;
import mosaic.music.Span;

/**
 * The key network's output: a score for each key at each moment. Their mean over any stretch gives
 * the logits of that stretch's key.
 */
public final class KeyActivations {
  /** The classes are the major keys from C, then the minor ones. */
  static final int KEYS = 2 * PITCH_CLASSES;

  private static final Network NETWORK = Network.named("keys");
  private static final double STEP_SECONDS = 0.5;

  private final FeatureFrames scores;

  KeyActivations(FeatureFrames scores) {
    this.scores = scores;
  }

  public static KeyActivations of(PitchSpectrogram pitches, ChordActivations chords) {
    float[][] bands = ChordActivations.bySemitone(pitches);
    var notes = new FeatureFrames(bands, PitchSpectrogram.FRAMES_PER_SECOND);
    int steps = (int) (pitches.frames() / (STEP_SECONDS * PitchSpectrogram.FRAMES_PER_SECOND)) + 1;
    float[][] inputs = new float[bands.length + ChordActivations.NO_CHORD][steps];
    for (int step = 0; step < steps; step++) {
      float[] heard = notes.mean(step * STEP_SECONDS, (step + 1) * STEP_SECONDS);
      float[] named = chords.mean(step * STEP_SECONDS, (step + 1) * STEP_SECONDS);
      for (int row = 0; row < inputs.length; row++) {
        inputs[row][step] = row < heard.length ? heard[row] : named[row - heard.length];
      }
    }
    return new KeyActivations(
        new FeatureFrames(NETWORK.apply(inputs, PITCH_CLASSES), 1 / STEP_SECONDS));
  }

  /** The likeliest keys over a stretch, best first. */
  public List<Key> likeliest(Span span, int count) {
    float[] logits = logits(span.start(), span.end());
    return IntStream.range(0, KEYS)
        .boxed()
        .sorted(Comparator.comparingDouble(key -> -logits[key]))
        .limit(count)
        .map(KeyActivations::key)
        .toList();
  }

  float[] logits(double fromSeconds, double toSeconds) {
    return scores.mean(fromSeconds, toSeconds);
  }

  static int classOf(Key key) {
    return key.tonic().index() + (key.scale().isMinor() ? PITCH_CLASSES : 0);
  }

  static Key key(int keyClass) {
    Scale scale = keyClass < PITCH_CLASSES ? Scale.MAJOR : Scale.MINOR;
    return new Key(new PitchClass(keyClass % PITCH_CLASSES), scale);
  }
}
