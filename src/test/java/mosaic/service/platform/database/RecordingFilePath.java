package mosaic.service.platform.database;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.Consumer;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/** An H2 file system that reports what would reach the disk. It syncs nothing, to be quick. */
public final class RecordingFilePath extends FilePathWrapper {
  private static volatile Consumer<Call> recorder = call -> {};

  /** A system call. */
  sealed interface Call {}

  record Write(long position, ByteBuffer bytes) implements Call {}

  record Truncate(long size) implements Call {}

  record Sync() implements Call {}

  /** Returns the name by which H2 reaches the file. One file is recorded at a time. */
  static String record(String file, Consumer<Call> calls) {
    FilePath.register(new RecordingFilePath());
    recorder = calls;
    return "recorded:" + file;
  }

  @Override
  public String getScheme() {
    return "recorded";
  }

  @Override
  public FileChannel open(String mode) throws IOException {
    return new Channel(getBase().open(mode));
  }

  private static final class Channel extends ForwardingChannel {
    Channel(FileChannel file) {
      super(file);
    }

    @Override
    public synchronized int write(ByteBuffer bytes, long position) throws IOException {
      ByteBuffer copy = ByteBuffer.allocate(bytes.remaining()).put(bytes.duplicate()).flip();
      int written = file.write(bytes, position);
      recorder.accept(new Write(position, copy.limit(written)));
      return written;
    }

    @Override
    public void force(boolean metadata) {
      recorder.accept(new Sync());
    }

    @Override
    protected void implTruncate(long size) throws IOException {
      file.truncate(size);
      recorder.accept(new Truncate(size));
    }
  }
}
