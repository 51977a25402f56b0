package mosaic.analysis.rhythm;

import static mosaic.analysis.signal.MelSpectrogram.FRAMES_PER_SECOND;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.analysis.signal.FeatureFrames;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.analysis.signal.Series;

/**
 * The rhythm networks' output for each frame: the probability of a beat, its place in the bar, and
 * the tempo.
 */
public final class BeatActivations {
  /** An ensemble: the mean of separately trained networks is more accurate than any one. */
  private static final List<RhythmNetwork> NETWORKS =
      IntStream.rangeClosed(1, 2).mapToObj(RhythmNetwork::number).toList();

  /** The tempo classes start here and lie a twelfth of a doubling apart. */
  private static final double SLOWEST_CLASS_BPM = 40;

  private static final int CLASSES_PER_DOUBLING = 12;

  /** A beat's place is read over this much time to either side. */
  private static final double BEAT_SECONDS = 0.03;

  private final float[] beatLogits;
  private final float[] beats;
  private final FeatureFrames placeLogits;

  /** The probability of each tempo class, for each second. */
  private final FeatureFrames tempos;

  /**
   * Takes rows of logits: one for a beat, one for each {@link BarPosition}, one for each tempo
   * class.
   */
  BeatActivations(float[][] outputs) {
    beatLogits = outputs[0];
    beats = new float[beatLogits.length];
    for (int frame = 0; frame < beats.length; frame++) {
      beats[frame] = (float) Series.sigmoid(beatLogits[frame]);
    }
    int firstTempo = 1 + BarPosition.ALL.size();
    placeLogits = new FeatureFrames(Arrays.copyOfRange(outputs, 1, firstTempo), FRAMES_PER_SECOND);
    tempos = bySecond(Arrays.copyOfRange(outputs, firstTempo, outputs.length));
  }

  public static BeatActivations of(MelSpectrogram mel, PitchSpectrogram pitches) {
    int frames = mel.bands()[0].length;
    float[][] changes =
        Arrays.stream(HarmonicChange.of(pitches))
            .map(curve -> atMelRate(curve, frames))
            .toArray(float[][]::new);
    float[][] logits = NETWORKS.get(0).apply(mel, changes);
    for (RhythmNetwork network : NETWORKS.subList(1, NETWORKS.size())) {
      float[][] more = network.apply(mel, changes);
      for (int row = 0; row < logits.length; row++) {
        Series.add(logits[row], more[row]);
      }
    }
    for (float[] row : logits) {
      for (int frame = 0; frame < frames; frame++) {
        row[frame] /= NETWORKS.size();
      }
    }
    return new BeatActivations(logits);
  }

  /** The probability of a beat in each frame, not to be changed. */
  float[] beats() {
    return beats;
  }

  /** The probability of a beat at a moment. */
  double strengthAt(double seconds) {
    int frame = (int) Math.round(seconds * FRAMES_PER_SECOND);
    return Series.mean(beats, frame, frame + 1);
  }

  /** The time of the peak at or beside a moment, to a fraction of a frame. */
  double peakNear(double seconds) {
    int frame = Math.min(beats.length - 1, (int) Math.round(seconds * FRAMES_PER_SECOND));
    int peak = frame;
    for (int near = Math.max(0, frame - 1); near <= frame + 1 && near < beats.length; near++) {
      peak = beatLogits[near] > beatLogits[peak] ? near : peak;
    }
    boolean inside = peak > 0 && peak + 1 < beats.length;
    double offset =
        inside ? Series.vertex(beatLogits[peak - 1], beatLogits[peak], beatLogits[peak + 1]) : 0;
    return (peak + offset) / FRAMES_PER_SECOND;
  }

  /** The probability of each {@link BarPosition} for a beat at that moment. */
  float[] placesAt(double seconds) {
    return Series.softmax(placeLogits.mean(seconds - BEAT_SECONDS, seconds + BEAT_SECONDS));
  }

  /** How likely each of some beat lengths, in seconds, is over a stretch of the song. */
  double[] tempoSupport(double fromSeconds, double toSeconds, double... beatSeconds) {
    float[] classes = tempos.mean(fromSeconds, toSeconds);
    double[] support = new double[beatSeconds.length];
    for (int i = 0; i < support.length; i++) {
      double doublings = Math.log(60 / beatSeconds[i] / SLOWEST_CLASS_BPM) / Math.log(2);
      double centre = CLASSES_PER_DOUBLING * doublings;
      for (int tempo = 0; tempo < classes.length; tempo++) {
        support[i] += classes[tempo] * Math.max(0, Math.min(1, 2 - Math.abs(tempo - centre)));
      }
    }
    return support;
  }

  private static FeatureFrames bySecond(float[][] tempoLogits) {
    var logits = new FeatureFrames(tempoLogits, FRAMES_PER_SECOND);
    float[][] rows = new float[tempoLogits.length][tempoLogits[0].length / FRAMES_PER_SECOND + 1];
    for (int second = 0; second < rows[0].length; second++) {
      float[] classes = Series.softmax(logits.mean(second - 0.5, second + 0.5));
      for (int tempo = 0; tempo < rows.length; tempo++) {
        rows[tempo][second] = classes[tempo];
      }
    }
    return new FeatureFrames(rows, 1);
  }

  private static float[] atMelRate(float[] curve, int frames) {
    int ratio = FRAMES_PER_SECOND / PitchSpectrogram.FRAMES_PER_SECOND;
    float[] result = new float[frames];
    for (int frame = 0; frame < frames; frame++) {
      float before = curve[frame / ratio];
      float after = curve[Math.min(frame / ratio + 1, curve.length - 1)];
      result[frame] = before + (after - before) * (frame % ratio) / ratio;
    }
    return result;
  }
}
