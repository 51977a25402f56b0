package mosaic.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import mosaic.testing.ProtocolClient;

/**
 * Simulated editors who each rename their own track, so that a name identifies an edit and its
 * latency can be measured.
 */
final class TrackRenamers {
  private final Map<String, Long> sent = new ConcurrentHashMap<>();
  private final Timings arrivals = new Timings();

  /**
   * Repeatedly selects a block and renames the track until a deadline, with pauses of the given
   * mean in seconds. Returns the number of edits.
   */
  int make(ProtocolClient tab, int track, double pause, long end) {
    watch(tab, track);
    var random = ThreadLocalRandom.current();
    String id = tab.latest("show").get("tracks").get(track).get("id").asText();
    int made = 0;
    for (; System.nanoTime() < end; made++) {
      LockSupport.parkNanos((long) (1e9 * pause * random.nextDouble(0.25, 1.75)));
      String name = UUID.randomUUID().toString();
      tab.fire(tab.editorNode(), "presence", "{'ids': ['t%sb0']}".formatted(random.nextInt(3)));
      sent.put(name, System.nanoTime());
      assertThat(
              tab.gesture(
                  name, "'type': 'trackName', 'id': '%s', 'value': '%s'".formatted(id, name)))
          .isEmpty();
      tab.takeReceived();
    }
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    return made;
  }

  int count() {
    return sent.size();
  }

  /** The latency from sending each edit to its arrival at each other editor. */
  Timings arrivals() {
    return arrivals;
  }

  private void watch(ProtocolClient tab, int ownTrack) {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    tab.onShow(
        state -> {
          JsonNode tracks = state.get("tracks");
          for (int track = 0; track < tracks.size(); track++) {
            String name = tracks.get(track).get("name").asText();
            Long start = sent.get(name);
            if (track != ownTrack && start != null && seen.add(name)) {
              arrivals.addSince(start);
            }
          }
        });
  }
}
