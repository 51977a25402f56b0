package mosaic.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.atomic.AtomicBoolean;
import mosaic.io.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFolderTest {
  private static final AtomicFile.Writer TEN_BYTES =
      draft -> Files.writeString(draft, "0123456789");

  @TempDir Path folder;

  @Test
  void theLeastRecentlyUsedFileGoesFirst() throws IOException {
    var cache = new CacheFolder(folder, 25);
    Files.setLastModifiedTime(cache.get("first", TEN_BYTES, it -> it), FileTime.fromMillis(1000));
    Files.setLastModifiedTime(cache.get("second", TEN_BYTES, it -> it), FileTime.fromMillis(2000));

    assertThat(cache.<String>get("first", it -> Files.writeString(it, "again"), Files::readString))
        .isEqualTo("0123456789");
    cache.get("third", TEN_BYTES, it -> it);

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("first", "third");
  }

  @Test
  void aFileThatAnotherProcessEvictsJustBeforeItsUseIsMadeAgain() {
    var evicts = new AtomicBoolean(true);

    String read =
        new CacheFolder(folder, 100)
            .get(
                "entry",
                TEN_BYTES,
                file -> {
                  if (evicts.getAndSet(false)) {
                    new CacheFolder(folder, 10).get("other", TEN_BYTES, it -> it);
                    Files.deleteIfExists(file);
                  }
                  return Files.readString(file);
                });

    assertThat(read).isEqualTo("0123456789");
  }

  @Test
  void aDamagedFileIsMadeAgain() throws IOException {
    Files.writeString(folder.resolve("entry"), "{\"cut\": ");

    int read =
        new CacheFolder(folder, 100)
            .get(
                "entry",
                draft -> Files.writeString(draft, "7"),
                file -> Json.read(file, it -> it.integer(0, 9)));

    assertThat(read).isEqualTo(7);
  }

  @Test
  void aKilledWritersDraftGoesButALivingOnesStays() throws IOException {
    Files.setLastModifiedTime(
        Files.createFile(folder.resolve(".old.part")), FileTime.fromMillis(1));
    Files.createFile(folder.resolve(".young.part"));
    var cache = new CacheFolder(folder, 100);

    cache.withScratchFile(Files::size);

    assertThat(folder.toFile().list()).containsExactly(".young.part");
    assertThat(cache.names()).isEmpty();
  }

  @Test
  void aFullDiskIsTheMachinesFaultAndLeavesNothing() {
    AtomicFile.Writer full =
        draft -> {
          Files.writeString(draft, "half");
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(() -> new CacheFolder(folder, 100).get("entry", full, Files::size))
        .isInstanceOf(SystemFailureException.class)
        .hasMessage("the cache, " + folder + ", cannot be written: no space left on device");
    assertThat(folder).isEmptyDirectory();
  }
}
