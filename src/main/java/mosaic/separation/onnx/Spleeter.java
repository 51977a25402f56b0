package mosaic.separation.onnx;

import static mosaic.audio.spectrum.StereoSpectrum.SIZE;

import ai.onnxruntime.OrtException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;
import mosaic.audio.spectrum.ChannelSpectra;
import mosaic.audio.spectrum.StereoSpectrum;
import mosaic.audio.spectrum.Stft;
import mosaic.separation.models.Architecture;

/**
 * Deezer's Spleeter (Hennequin and others 2020). One U-Net estimates the magnitudes of the vocals
 * and another those of the accompaniment, and their squares make a ratio mask.
 */
final class Spleeter implements SegmentModel {
  private static final int HOP = 1024;
  private static final int WINDOWS = 512;

  /** The networks see the bins up to 11 kHz. */
  private static final int SEEN_BINS = 1024;

  /** The bins above take the vocals' share of this many at the top, or the vocals would be dull. */
  private static final int EXTENDED_FROM_BINS = 128;

  private static final long[] SHAPE = {2, 1, WINDOWS, SEEN_BINS};
  private static final float EPSILON = 1e-10f;
  private static final float[] WINDOW = Stft.hann(SIZE);

  /** Undoes the unscaled inverse FFT, and the overlap of four squared Hann windows. */
  private static final float SCALE = 1 / (1.5f * SIZE);

  private final OnnxGraph vocalsNetwork;
  private final OnnxGraph accompanimentNetwork;
  private final FloatBuffer magnitudes;
  private final Stft stft = new Stft(WINDOW);
  private final StereoSpectrum packed = new StereoSpectrum();
  private final List<ChannelSpectra> spectra =
      Stream.generate(ChannelSpectra::new).limit(WINDOWS).toList();
  private final float[] row = new float[ChannelSpectra.BINS];

  /** Takes the files of the vocals and of the accompaniment. */
  Spleeter(List<Path> files, int threads) throws OrtException {
    vocalsNetwork = new OnnxGraph(files.get(0), threads, "x", SHAPE, SHAPE);
    accompanimentNetwork = new OnnxGraph(files.get(1), threads, "x", SHAPE, SHAPE);
    magnitudes = vocalsNetwork.newInput();
  }

  @Override
  public List<StereoBuffer> separate(Samples song, long startFrame) throws OrtException {
    // As in Deezer's code, the first window ends where the sound starts.
    var sound = new StereoBuffer((WINDOWS - 1) * HOP + SIZE);
    song.read(0, startFrame - SIZE, sound.left);
    song.read(1, startFrame - SIZE, sound.right);
    for (int window = 0; window < WINDOWS; window++) {
      stft.analyse(sound, window * HOP, packed);
      spectra.get(window).unpack(packed);
      putMagnitudes(window, 0);
      putMagnitudes(window, 1);
    }
    FloatBuffer voice = vocalsNetwork.run(magnitudes);
    FloatBuffer band = accompanimentNetwork.run(magnitudes);

    var vocals = new StereoBuffer(Architecture.SPLEETER.segmentFrames());
    for (int window = 0; window < WINDOWS; window++) {
      mask(window, 0, voice, band);
      mask(window, 1, voice, band);
      spectra.get(window).pack(packed);
      stft.overlapAdd(packed, SCALE, vocals, window * HOP - SIZE);
    }
    return List.of(vocals);
  }

  private void putMagnitudes(int window, int channel) {
    float[] re = spectra.get(window).re[channel];
    float[] im = spectra.get(window).im[channel];
    for (int bin = 0; bin < SEEN_BINS; bin++) {
      row[bin] = (float) Math.sqrt(re[bin] * re[bin] + im[bin] * im[bin]);
    }
    magnitudes.put(indexOf(window, channel), row, 0, SEEN_BINS);
  }

  private void mask(int window, int channel, FloatBuffer voice, FloatBuffer band) {
    int first = indexOf(window, channel);
    float topSung = 0;
    float topAll = EPSILON;
    for (int bin = 0; bin < SEEN_BINS; bin++) {
      float sung = voice.get(first + bin) * voice.get(first + bin);
      float played = band.get(first + bin) * band.get(first + bin);
      row[bin] = (sung + EPSILON / 2) / (sung + played + EPSILON);
      if (bin >= SEEN_BINS - EXTENDED_FROM_BINS) {
        topSung += sung;
        topAll += sung + played;
      }
    }
    Arrays.fill(row, SEEN_BINS, row.length, topSung / topAll);
    float[] re = spectra.get(window).re[channel];
    float[] im = spectra.get(window).im[channel];
    for (int bin = 0; bin < row.length; bin++) {
      re[bin] *= row[bin];
      im[bin] *= row[bin];
    }
  }

  private static int indexOf(int window, int channel) {
    return (channel * WINDOWS + window) * SEEN_BINS;
  }
}
