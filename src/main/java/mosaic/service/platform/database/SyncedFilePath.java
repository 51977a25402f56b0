package mosaic.service.platform.database;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import mosaic.io.FullDisk;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/**
 * An H2 file system in which every write is on the disk before it returns. H2 by itself syncs
 * neither at a commit nor before it reuses space.
 *
 * <p>H2 creates instances by reflection, so this class is public.
 */
public final class SyncedFilePath extends FilePathWrapper {
  private static final String SCHEME = "synced";

  /** H2's unit of allocation. A chunk's last block ends with its footer. */
  private static final int BLOCK_BYTES = 4096;

  static {
    FilePath.register(new SyncedFilePath());
  }

  /** The name by which H2 reaches a file through this file system. */
  static String nameOf(String file) {
    return SCHEME + ":" + file;
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public FileChannel open(String mode) throws IOException {
    FilePath file = getBase();
    return new Channel(file.open(mode), Path.of(file.unwrap().getParent().toString()));
  }

  /** A temporary file, such as a large result's, need not survive. */
  @Override
  public FilePath createTempFile(String suffix, boolean inTempDir) throws IOException {
    return getBase().createTempFile(suffix, inTempDir);
  }

  private static final class Channel extends ForwardingChannel {
    private final Path folder;

    Channel(FileChannel file, Path folder) {
      super(file);
      this.folder = folder;
    }

    /**
     * H2 trusts any chunk that has its header and its footer, and a disk may store blocks in any
     * order. So the last block is written only when the others are safe. The file's own header, at
     * position 0, has checksums and needs no such care.
     */
    @Override
    public synchronized int write(ByteBuffer bytes, long position) throws IOException {
      int length = bytes.remaining();
      int body = position == 0 ? 0 : Math.max(0, length - BLOCK_BYTES);
      try {
        writeAndSync(bytes.slice().limit(body), position);
        writeAndSync(bytes.position(bytes.position() + body), position + body);
      } catch (IOException e) {
        FullDisk.mark(e, folder);
        throw e;
      }
      return length;
    }

    private void writeAndSync(ByteBuffer bytes, long position) throws IOException {
      if (bytes.hasRemaining()) {
        for (long at = position; bytes.hasRemaining(); ) {
          at += file.write(bytes, at);
        }
        file.force(false);
      }
    }

    @Override
    protected void implTruncate(long size) throws IOException {
      file.truncate(size);
      file.force(true);
    }
  }
}
