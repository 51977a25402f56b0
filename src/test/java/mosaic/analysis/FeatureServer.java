package mosaic.analysis;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import mosaic.analysis.rhythm.HarmonicChange;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.audio.Pcm;

/**
 * Lends the analyser's front end to the training code, so that the networks learn from exactly what
 * they will be shown. It reads a count and that many samples, and answers with three matrices (mel
 * bands, harmonic change, pitch bands), each as rows, columns and values, until the count is 0.
 */
public final class FeatureServer {
  private FeatureServer() {}

  public static void main(String[] args) throws IOException {
    var in = new DataInputStream(System.in);
    var out = new DataOutputStream(new BufferedOutputStream(System.out));
    for (int count = in.readInt(); count > 0; count = in.readInt()) {
      float[] samples = new float[count];
      ByteBuffer.wrap(in.readNBytes(count * Float.BYTES)).asFloatBuffer().get(samples);
      var mono = Pcm.of(Analyzer.SAMPLE_RATE, samples);
      var pitches = PitchSpectrogram.of(mono);
      write(MelSpectrogram.of(mono).bands(), out);
      write(HarmonicChange.of(pitches), out);
      write(pitches.bands(), out);
      out.flush();
    }
  }

  private static void write(float[][] rows, DataOutputStream out) throws IOException {
    out.writeInt(rows.length);
    out.writeInt(rows[0].length);
    var bytes = ByteBuffer.allocate(rows[0].length * Float.BYTES);
    for (float[] row : rows) {
      bytes.asFloatBuffer().put(row);
      out.write(bytes.array());
    }
  }
}
