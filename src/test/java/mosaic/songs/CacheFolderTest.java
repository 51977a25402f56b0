package mosaic.songs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import mosaic.files.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFolderTest {
  @TempDir Path folder;

  @Test
  void theLeastRecentlyUsedFileGoesFirst() throws IOException {
    var cache = new CacheFolder(folder, 25);
    AtomicFile.Writer tenBytes = draft -> Files.write(draft, new byte[10]);
    Files.setLastModifiedTime(cache.get("first", tenBytes), FileTime.fromMillis(1000));
    Files.setLastModifiedTime(cache.get("second", tenBytes), FileTime.fromMillis(2000));
    assertThat(cache.get("first", draft -> Files.writeString(draft, "made again")))
        .hasBinaryContent(new byte[10]);
    cache.get("third", tenBytes);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("first", "third");
  }
}
