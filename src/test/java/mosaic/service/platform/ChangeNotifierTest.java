package mosaic.service.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ChangeNotifierTest {
  @Test
  void aListenerThatFailsHearsOfLaterChanges() throws InterruptedException {
    UUID subject = UUID.randomUUID();
    var calls = new Semaphore(0);
    try (var changes = new ChangeNotifier(ClusterPeers.NONE)) {
      changes.listen(
          subject,
          () -> {
            calls.release();
            throw new IllegalStateException("A failure that this test causes");
          });
      for (int change = 0; change < 5; change++) {
        changes.announce(subject);
        assertThat(calls.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
      }
    }
  }
}
