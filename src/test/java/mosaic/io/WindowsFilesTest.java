package mosaic.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import mosaic.audio.Pcm;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintIndex;
import mosaic.testing.WindowsRules;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Caches and output files on a file system with the {@link WindowsRules}. */
@EnabledOnOs(OS.LINUX)
class WindowsFilesTest {
  private static final AtomicFile.Writer SILENCE = draft -> Files.write(draft, new byte[400]);

  @TempDir Path real;
  private Path folder;

  /** Keeps a mapping from being collected until the test lets it go. */
  private final AtomicReference<Pcm> playing = new AtomicReference<>();

  @BeforeEach
  void applyRules() {
    folder = WindowsRules.on(real);
  }

  @Test
  void theRulesForbidWhatWindowsDoes() throws IOException {
    Path file = Files.write(folder.resolve("Song"), new byte[4]);
    playing.set(map(file));

    assertThatThrownBy(() -> Files.delete(file)).isInstanceOf(AccessDeniedException.class);
    assertThatThrownBy(() -> Files.createFile(folder.resolve("aux.wav")))
        .isInstanceOf(FileSystemException.class);
    assertThat(Files.size(folder.resolve("sONG"))).isEqualTo(4);
  }

  @Test
  void aScratchFileOutlivesItsWorkOnlyWhileItIsMapped() {
    playing.set(
        new CacheFolder(folder, 1000)
            .withScratchFile(file -> map(Files.write(file, new byte[400]))));

    DeferredDeletions.retry(true);
    assertThat(real.toFile().list()).hasSize(1);
    assertThat(playing.getAndSet(null).frames()).isEqualTo(100);

    awaitFiles(real, 0);
  }

  @Test
  void anEvictedOrForgottenEntryGoesOnceItIsUnmapped() {
    var cache = new CacheFolder(folder, 500);
    playing.set(cache.get("first", SILENCE, WindowsFilesTest::map));
    assertThat(real.resolve("first").toFile().setLastModified(1000)).isTrue();
    cache.get("second", SILENCE, WindowsFilesTest::map);
    assertThat(cache.names()).containsExactly("second");

    cache.removeStartingWith("sec");
    playing.set(null);

    assertThat(cache.names()).isEmpty();
    awaitFiles(real, 0);
  }

  @Test
  void anEntryThatIsWantedAgainIsKept() {
    var cache = new CacheFolder(folder, 1000);
    playing.set(cache.get("kept", SILENCE, WindowsFilesTest::map));
    cache.get("dropped", SILENCE, WindowsFilesTest::map);
    cache.removeStartingWith("");

    assertThat(cache.find("kept")).isPresent();
    playing.set(null);

    awaitFiles(real, 1);
    DeferredDeletions.retry(true);
    assertThat(real.toFile().list()).containsExactly("kept");
  }

  @Test
  void anIndexEndsWithAsFewSegmentsAsOnLinux(@TempDir Path onLinux) {
    var index = new FingerprintIndex(folder);
    for (FingerprintIndex each : List.of(index, new FingerprintIndex(onLinux))) {
      for (int song = 0; song < 20; song++) {
        byte[] bits = new byte[12_000];
        new Random(song).nextBytes(bits);
        each.add("song " + song, Fingerprint.fromBytes(0, bits));
      }
    }
    String segments = "fingerprints-" + Fingerprint.VERSION;

    awaitFiles(real.resolve(segments), onLinux.resolve(segments).toFile().list().length);

    assertThat(index.size()).isEqualTo(20);
    assertThat(new FingerprintIndex(folder).size()).isEqualTo(20);
  }

  @Test
  void aFileThatStaysOpenIsLeftAsItWasAndTheMessageSaysWhy() throws IOException {
    Path mix = Files.writeString(folder.resolve("mix.wav"), "old");

    try (InputStream player = Files.newInputStream(mix)) {
      assertThatThrownBy(() -> AtomicFile.write(mix, "new".getBytes(UTF_8)))
          .hasMessage(mix + ": it is open in another program, or read-only");
      assertThat(player).hasContent("old");
    }

    assertThat(real.toFile().list()).containsExactly("mix.wav");
    AtomicFile.write(mix, "new".getBytes(UTF_8));
    assertThat(real.resolve("mix.wav")).hasContent("new");
  }

  @Test
  void everyTitleGetsAFileOfItsOwn() throws IOException {
    List<String> titles =
        List.of(
            "Aux", "aux", "CON", "Nul. Two", "com1 ", "Why?", "a: b", "End.", "Été", "éTÉ", "曲");
    var names = new UniqueNames();

    for (String title : titles) {
      Files.createFile(folder.resolve(names.of(title, ".wav")));
    }

    assertThat(real.toFile().list()).hasSameSizeAs(titles).contains("Aux_.wav", "曲.wav");
    assertThat(FileNames.safe("Auxiliary")).isEqualTo("Auxiliary");
    assertThat(FileNames.safe("Con Brio")).isEqualTo("Con Brio");
  }

  private static Pcm map(Path file) throws IOException {
    return Pcm.map(file, Pcm.MIX_RATE, 1);
  }

  private static void awaitFiles(Path folder, int count) {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () -> {
              DeferredDeletions.retry(true);
              assertThat(folder.toFile().list()).hasSize(count);
            });
  }
}
