package mosaic.service.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillIT {
  @Test
  void whatWasConfirmedOutlivesKillsAndJobsResume(@TempDir Path folder) throws IOException {
    try (var scenario = new KillScenario(folder)) {
      for (int kill = 0; kill < 2; kill++) {
        scenario.killOnce(Duration.ofMillis(100L * kill));
      }
      assertThat(scenario.cutExports()).isPositive();
      scenario.checkJobs();
    }
  }
}
