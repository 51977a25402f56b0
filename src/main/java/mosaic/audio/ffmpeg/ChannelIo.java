package mosaic.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FORCE;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXTERNAL;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import mosaic.io.BadInputException;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.ffmpeg.avformat.Write_packet_Pointer_BytePointer_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Lets FFmpeg read or write one open file. It never learns the name, so it can open nothing else,
 * and an extension cannot mislead it.
 */
final class ChannelIo implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int SEEK_CURRENT = 1;
  private static final int SEEK_END = 2;

  /** JavaCPP allows only a few callbacks, so all open files share them and are looked up here. */
  private static final Map<Long, ChannelIo> OPEN = new HashMap<>();

  private static final Read_packet_Pointer_BytePointer_int READ =
      new Read_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer handle, BytePointer buffer, int size) {
          int read = (int) on(handle, file -> file.read(view(buffer, size)));
          return read == -1 ? AVERROR_EOF : read;
        }
      };
  private static final Write_packet_Pointer_BytePointer_int WRITE =
      new Write_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer handle, BytePointer buffer, int size) {
          return (int) on(handle, file -> writeAll(file, view(buffer, size)));
        }
      };
  private static final Seek_Pointer_long_int SEEK =
      new Seek_Pointer_long_int() {
        @Override
        public long call(Pointer handle, long offset, int whence) {
          return on(handle, file -> seek(file, offset, whence));
        }
      };

  private final FileChannel file;
  private final Pointer handle = new BytePointer(1);
  private final AVIOContext context;
  private @Nullable IOException fault;

  private interface Operation {
    long on(FileChannel file) throws IOException;
  }

  private ChannelIo(FileChannel file, boolean writing) {
    this.file = file;
    OPEN.put(handle.address(), this);
    var buffer = new BytePointer(av_malloc(BUFFER_BYTES));
    context = avio_alloc_context(buffer, BUFFER_BYTES, writing ? 1 : 0, handle, READ, WRITE, SEEK);
  }

  static ChannelIo reading(Path path) throws IOException {
    return new ChannelIo(FileChannel.open(path), false);
  }

  static ChannelIo writing(Path path) throws IOException {
    return new ChannelIo(
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), true);
  }

  AVIOContext context() {
    return context;
  }

  /** Up to {@code length} bytes from a position, as Latin-1. FFmpeg's own position stays. */
  String textAt(long position, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    try {
      file.read(bytes, Math.max(0, position));
    } catch (IOException e) {
      fault = e;
    }
    return new String(bytes.array(), 0, bytes.position(), ISO_8859_1);
  }

  /** Where a signature next occurs; the end of the file if it does not. */
  long find(String signature, long from) {
    for (long at = from; ; at += BUFFER_BYTES - signature.length()) {
      String text = textAt(at, BUFFER_BYTES);
      int index = text.indexOf(signature);
      if (index >= 0 || text.length() < BUFFER_BYTES) {
        return at + (index >= 0 ? index : text.length());
      }
    }
  }

  /** Closes the file, and throws what went wrong while FFmpeg was using it. */
  @Override
  public void close() throws IOException {
    OPEN.remove(handle.address());
    av_free(context.buffer());
    avio_context_free(context);
    handle.close();
    file.close();
    if (fault != null) {
      throw new IOException(BadInputException.describe(fault), fault);
    }
  }

  /**
   * As {@link FfmpegErrors#check}, but with the file's own fault, which FFmpeg's code does not
   * tell.
   */
  void check(int code, String failure) throws IOException {
    if (fault != null) {
      throw fault;
    }
    FfmpegErrors.check(code, failure);
  }

  private static long on(Pointer handle, Operation operation) {
    ChannelIo io = requireNonNull(OPEN.get(handle.address()));
    try {
      return operation.on(io.file);
    } catch (IOException e) {
      io.fault = e;
      return AVERROR_EXTERNAL;
    }
  }

  private static ByteBuffer view(BytePointer buffer, int size) {
    return buffer.capacity(size).asByteBuffer();
  }

  private static long writeAll(FileChannel file, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
    return bytes.limit();
  }

  private static long seek(FileChannel file, long offset, int whence) throws IOException {
    if ((whence & AVSEEK_SIZE) != 0) {
      return file.size();
    }
    long target =
        switch (whence & ~AVSEEK_FORCE) {
          case SEEK_CURRENT -> file.position() + offset;
          case SEEK_END -> file.size() + offset;
          default -> offset;
        };
    return target < 0 ? AVERROR_INVALIDDATA : file.position(target).position();
  }
}
