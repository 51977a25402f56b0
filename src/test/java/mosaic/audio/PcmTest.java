package mosaic.audio;

import static mosaic.audio.Pcm.MIX_RATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PcmTest {
  @Test
  void aWindowMayHangOverEitherEnd() {
    float[] window = {9, 9, 9, 9, 9, 9};
    Pcm.of(MIX_RATE, new float[] {1, 2}, new float[] {3, 4}).read(1, -2, window);
    assertThat(window).containsExactly(0, 0, 3, 4, 0, 0);
  }

  @Test
  void twoHoursAreReadAcrossTheSeamsOfTheirMapping(@TempDir Path folder) throws IOException {
    long frames = 2 * 3600L * MIX_RATE;
    long seam = 1L << 28;
    Path file = folder.resolve("sparse");
    try (var out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(8 * frames);
      var samples = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
      out.seek(8 * (seam - 1));
      out.write(samples.putFloat(1).putFloat(2).putFloat(3).putFloat(4).array());
    }
    Pcm sound = Pcm.map(file, MIX_RATE, 2);
    float[] window = new float[4];
    sound.read(1, seam - 2, window);
    assertThat(window).containsExactly(0, 2, 4, 0);
    assertThat(sound.seconds()).isEqualTo(7200);
  }
}
