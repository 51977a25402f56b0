package mosaic.service.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shortest run of {@link KillScenario}; {@code bin/bench kills} runs a long one. */
class KillIT {
  @Test
  void whatWasConfirmedOutlivesKillsAndJobsResume(@TempDir Path folder) throws IOException {
    try (var scenario = new KillScenario(folder)) {
      // The first kill is enough, unless the export happened to finish just before it.
      for (int kill = 0; kill < 3 && scenario.cutExports() == 0; kill++) {
        scenario.killOnce(Duration.ZERO);
      }
      assertThat(scenario.cutExports()).isPositive();
      scenario.checkJobs();
    }
  }
}
