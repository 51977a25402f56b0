package mosaic.separation.onnx;

import static mosaic.audio.spectrum.StereoSpectrum.SIZE;

import ai.onnxruntime.OrtException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;
import mosaic.audio.spectrum.ChannelSpectra;
import mosaic.audio.spectrum.StereoSpectrum;
import mosaic.audio.spectrum.Stft;
import mosaic.music.Stem;
import mosaic.separation.models.Architecture;
import org.jspecify.annotations.Nullable;

/**
 * SCNet, the sparse compression network (Tong and others 2024). It maps the complex spectrogram of
 * a song, normalised as a whole, to those of the drums, the bass, the rest and the vocals.
 */
final class Scnet implements SegmentModel {
  private static final int HOP = 1024;
  private static final int WINDOWS = 476;
  private static final int SEGMENT_FRAMES = Architecture.SCNET.segmentFrames();
  private static final int PADDED_FRAMES = (WINDOWS - 1) * HOP;
  private static final int BINS = ChannelSpectra.BINS;

  /** Left real, left imaginary, right real and right imaginary. */
  private static final int PLANES = 4;

  private static final List<Stem> OUTPUTS = List.of(Stem.DRUMS, Stem.BASS, Stem.OTHER, Stem.VOCALS);

  /** The transform is orthonormal: one over the square root of its size. */
  private static final float SCALE = 1f / 64;

  private static final float LEAST_DEVIATION = 1e-8f;

  private final OnnxGraph network;
  private final FloatBuffer input;
  private final Stft stft = new Stft(rectangularWindow());
  private final StereoSpectrum packed = new StereoSpectrum();
  private final ChannelSpectra spectra = new ChannelSpectra();
  private @Nullable Samples measured;
  private float mean;
  private float deviation;

  Scnet(Path file, int threads) throws OrtException {
    long[] inputShape = {1, PLANES, BINS, WINDOWS};
    long[] outputShape = {1, (long) PLANES * OUTPUTS.size(), BINS, WINDOWS};
    network = new OnnxGraph(file, threads, "mix_spec", inputShape, outputShape);
    input = network.newInput();
  }

  @Override
  public List<StereoBuffer> separate(Samples song, long startFrame) throws OrtException {
    if (!song.equals(measured)) {
      measure(song);
    }
    var sound = new StereoBuffer(PADDED_FRAMES + SIZE);
    readNormalised(song, 0, startFrame, sound.left);
    readNormalised(song, 1, startFrame, sound.right);
    for (int window = 0; window < WINDOWS; window++) {
      stft.analyse(sound, window * HOP, packed);
      spectra.unpack(packed);
      for (int plane = 0; plane < PLANES; plane++) {
        float[] bins = plane(plane);
        for (int bin = 0; bin < BINS; bin++) {
          input.put((plane * BINS + bin) * WINDOWS + window, SCALE * bins[bin]);
        }
      }
    }
    FloatBuffer output = network.run(input);
    return Architecture.SCNET.storedStems().stream()
        .map(stem -> invert(output, OUTPUTS.indexOf(stem) * PLANES))
        .toList();
  }

  /** The mean and the standard deviation of the whole song in mono. */
  private void measure(Samples song) {
    var block = new StereoBuffer(1 << 16);
    double sum = 0;
    double squares = 0;
    for (long start = 0; start < song.frames(); start += block.frames()) {
      song.read(0, start, block.left);
      song.read(1, start, block.right);
      for (int i = 0; i < block.frames(); i++) {
        double mono = (block.left[i] + block.right[i]) / 2.0;
        sum += mono;
        squares += mono * mono;
      }
    }
    mean = (float) (sum / song.frames());
    double variance = Math.max(0, squares / song.frames() - (double) mean * mean);
    deviation = Math.max(LEAST_DEVIATION, (float) Math.sqrt(variance));
    measured = song;
  }

  /** A segment padded with zeros, and then by half a window of its reflection at each end. */
  private void readNormalised(Samples song, int channel, long startFrame, float[] target) {
    int first = SIZE / 2;
    int last = first + PADDED_FRAMES - 1;
    int count = (int) Math.min(SEGMENT_FRAMES, song.frames() - startFrame);
    song.read(channel, startFrame, target, first, count);
    for (int i = first; i < first + count; i++) {
      target[i] = (target[i] - mean) / deviation;
    }
    for (int i = 1; i <= SIZE / 2; i++) {
      target[first - i] = target[first + i];
      target[last + i] = target[last - i];
    }
  }

  private StereoBuffer invert(FloatBuffer output, int firstPlane) {
    var stem = new StereoBuffer(SEGMENT_FRAMES);
    for (int window = 0; window < WINDOWS; window++) {
      for (int plane = 0; plane < PLANES; plane++) {
        float[] bins = plane(plane);
        for (int bin = 0; bin < BINS; bin++) {
          bins[bin] = output.get(((firstPlane + plane) * BINS + bin) * WINDOWS + window);
        }
      }
      spectra.pack(packed);
      stft.overlapAdd(packed, deviation * SCALE, stem, window * HOP - SIZE / 2);
    }
    for (int i = 0; i < SEGMENT_FRAMES; i++) {
      int centred = (i + SIZE / 2) / HOP;
      int overlapping = Math.min(WINDOWS - 1, centred) - Math.max(0, centred - SIZE / HOP + 1) + 1;
      stem.left[i] /= overlapping;
      stem.right[i] /= overlapping;
    }
    return stem;
  }

  private float[] plane(int plane) {
    return (plane % 2 == 0 ? spectra.re : spectra.im)[plane / 2];
  }

  private static float[] rectangularWindow() {
    float[] window = new float[SIZE];
    Arrays.fill(window, 1);
    return window;
  }
}
