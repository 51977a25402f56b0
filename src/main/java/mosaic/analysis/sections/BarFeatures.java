package mosaic.analysis.sections;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import mosaic.analysis.signal.FeatureFrames;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.analysis.signal.Series;

/**
 * What each bar of a song sounds like.
 *
 * @param notes which notes sound in each quarter of the bar
 * @param timbre its mean spectrum, in log magnitudes
 * @param rhythm how hard each register is hit in each sixteenth of it
 */
record BarFeatures(BarVectors notes, BarVectors timbre, BarVectors rhythm) {
  /** From C1 to B6; the top octave holds only harmonics. */
  private static final int SEMITONES = 72;

  private static final int REGISTERS = 4;

  /** A rise is measured over this many frames, as an attack spreads over more than one. */
  private static final int RISE_FRAMES = 2;

  /** Slots start this early, so that a hit on the line between two falls in the later one. */
  private static final double EARLY_SECONDS = 0.04;

  static BarFeatures of(MelSpectrogram mel, PitchSpectrogram pitches, List<BarHarmony> bars) {
    float[][] notes = IntStream.range(0, SEMITONES).mapToObj(pitches::note).toArray(float[][]::new);
    var spectrum = new FeatureFrames(mel.bands(), MelSpectrogram.FRAMES_PER_SECOND);
    var hits = new FeatureFrames(hitsByRegister(mel), MelSpectrogram.FRAMES_PER_SECOND);
    return new BarFeatures(
        byBar(bars, 4, bar -> lowered(notes, bar.lift())),
        byBar(bars, 1, bar -> spectrum),
        byBar(bars, 16, bar -> hits));
  }

  int bars() {
    return notes.bars();
  }

  private static BarVectors byBar(
      List<BarHarmony> bars, int slots, Function<BarHarmony, FeatureFrames> framesOfBar) {
    float[][] vectors = new float[bars.size()][];
    for (int i = 0; i < vectors.length; i++) {
      BarHarmony bar = bars.get(i);
      vectors[i] =
          framesOfBar
              .apply(bar)
              .means(bar.start() - EARLY_SECONDS, bar.end() - EARLY_SECONDS, slots);
    }
    return new BarVectors(vectors);
  }

  private static FeatureFrames lowered(float[][] notes, int semitones) {
    float[][] rows = new float[notes.length][];
    Arrays.setAll(rows, note -> notes[Math.floorMod(note + semitones, notes.length)]);
    return new FeatureFrames(rows, PitchSpectrogram.FRAMES_PER_SECOND);
  }

  private static float[][] hitsByRegister(MelSpectrogram mel) {
    float[][] hits = new float[REGISTERS][mel.bands()[0].length];
    for (int band = 0; band < MelSpectrogram.BANDS; band++) {
      Series.add(hits[band * REGISTERS / MelSpectrogram.BANDS], rises(mel.bands()[band]));
    }
    return hits;
  }

  private static float[] rises(float[] levels) {
    float[] rises = new float[levels.length];
    System.arraycopy(levels, 0, rises, RISE_FRAMES, levels.length - RISE_FRAMES);
    for (int frame = 0; frame < levels.length; frame++) {
      rises[frame] = Math.max(0, levels[frame] - rises[frame]);
    }
    return rises;
  }
}
