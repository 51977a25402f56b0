package mosaic.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** The built jar, extracted by Spring Boot's tool on first use and deleted when this JVM exits. */
final class ExtractedJar {
  static final Path PATH = extract();

  private ExtractedJar() {}

  private static Path extract() {
    try {
      Path folder = Files.createTempDirectory("mosaic-extracted");
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FileSystemUtils.deleteRecursively(folder.toFile())));
      ProcessBuilder tool = Programs.jar("extract", "--destination", folder);
      tool.command().add(1, "-Djarmode=tools");
      Programs.Result result = Programs.run(tool);
      assertThat(result.status()).as(result.out() + result.err()).isZero();
      return folder.resolve("mosaic.jar");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
