package mosaic.assist.style;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Binary storage of float arrays, each preceded by its length. The round trip is exact. */
final class FloatArrays {
  private FloatArrays() {}

  static void write(DataOutput out, float[]... arrays) throws IOException {
    for (float[] values : arrays) {
      out.writeInt(values.length);
      for (float value : values) {
        out.writeFloat(value);
      }
    }
  }

  static float[] read(DataInput in) throws IOException {
    float[] values = new float[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readFloat();
    }
    return values;
  }
}
