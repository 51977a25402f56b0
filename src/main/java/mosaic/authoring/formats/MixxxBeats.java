package mosaic.authoring.formats;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mosaic.io.BadInputException;
import mosaic.music.Beat;
import mosaic.music.MetadataJson;

/**
 * Mixxx's stored beats: the Protocol Buffers messages of its {@code beats.proto}. Positions are in
 * frames at the file's own rate. Mixxx knows no bars, so the beats are not counted.
 */
final class MixxxBeats {
  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  private static final int NESTED = 2;
  private static final int FIXED_32 = 5;

  /** A field of a message: a number, or else a nested message. */
  private record Field(long tag, double number, ByteBuffer message) {}

  private MixxxBeats() {}

  static List<TempoMark> read(String version, byte[] stored, double rate) {
    ByteBuffer message = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    try {
      return switch (version) {
        case "BeatGrid-1.0" -> steady(message.getDouble(), message.getDouble() / rate);
        case "BeatGrid-2.0" -> {
          List<Field> grid = fields(message);
          yield steady(inner(grid, 1), inner(grid, 2) / rate);
        }
        case "BeatMap-1.0" -> varying(fields(message), rate);
        default -> throw new BadInputException("it is of an unknown version");
      };
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new BadInputException("it is cut short", e);
    }
  }

  private static List<TempoMark> steady(double bpm, double start) {
    return TempoMark.fromTheStart(List.of(TempoMark.of(start, bpm, Beat.UNCOUNTED)));
  }

  /** A mark for each enabled beat. The last one keeps the tempo that led to it. */
  private static List<TempoMark> varying(List<Field> map, double rate) {
    double[] times =
        map.stream()
            .filter(field -> field.tag == 1)
            .map(field -> fields(field.message))
            .filter(beat -> number(beat, 2, 1) != 0)
            .mapToDouble(beat -> number(beat, 1, 0) / rate)
            .sorted()
            .distinct()
            .toArray();
    var marks = new ArrayList<TempoMark>();
    for (int i = 0; i < times.length && times.length > 1; i++) {
      int next = Math.min(i + 1, times.length - 1);
      marks.add(TempoMark.of(times[i], 60 / (times[next] - times[next - 1]), Beat.UNCOUNTED));
    }
    return marks;
  }

  /** The first field of a nested message, which is a tempo's BPM or a beat's frame. */
  private static double inner(List<Field> fields, int tag) {
    return last(fields, tag).map(field -> number(fields(field.message), 1, 0)).orElse(0.0);
  }

  private static double number(List<Field> fields, int tag, double otherwise) {
    return last(fields, tag).map(Field::number).orElse(otherwise);
  }

  private static Optional<Field> last(List<Field> fields, int tag) {
    return fields.stream().filter(field -> field.tag == tag).reduce((earlier, later) -> later);
  }

  private static List<Field> fields(ByteBuffer message) {
    ByteBuffer in = message.slice().order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer none = in.slice(0, 0);
    var fields = new ArrayList<Field>();
    while (in.hasRemaining()) {
      long key = varint(in);
      long tag = key >>> 3;
      fields.add(
          switch ((int) key & 7) {
            case VARINT -> new Field(tag, (int) varint(in), none);
            case FIXED_64 -> new Field(tag, in.getDouble(), none);
            case FIXED_32 -> new Field(tag, in.getFloat(), none);
            case NESTED -> new Field(tag, 0, take(in, (int) varint(in)));
            default -> throw new BadInputException("it is damaged");
          });
      if (fields.size() > MetadataJson.MAX_EVENTS) {
        throw new BadInputException("it has over " + MetadataJson.MAX_EVENTS + " beats");
      }
    }
    return fields;
  }

  private static ByteBuffer take(ByteBuffer in, int length) {
    ByteBuffer part = in.slice(in.position(), length);
    in.position(in.position() + length);
    return part;
  }

  /** Little-endian, seven bits to a byte. */
  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
