package mosaic.bench;

import static mosaic.audio.Pcm.MIX_RATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import mosaic.testing.HttpUser;

/** Fetches a remix's audio as the browser does: a second at a time, up to three seconds ahead. */
final class SimulatedListener {
  private static final int AHEAD_SECONDS = 3;

  private final HttpUser browser;
  private final String remix;
  private final int seconds;

  SimulatedListener(HttpUser browser, String remix, int seconds) {
    this.browser = browser;
    this.remix = remix;
    this.seconds = seconds;
  }

  /** Plays in a loop until a deadline, and returns the number of buffer underruns. */
  int playUntil(long end, Timings chunks) {
    String stream = UUID.randomUUID().toString();
    int first = ThreadLocalRandom.current().nextInt(seconds);
    long second = TimeUnit.SECONDS.toNanos(1);
    long runsOut = 0;
    int gaps = 0;
    for (int i = 0; System.nanoTime() < end; i++) {
      long asked = System.nanoTime();
      HttpUser.Reply chunk =
          browser.get(
              "app/remixes/%s/sound?stream=%s&frame=%s&frames=%s"
                  .formatted(remix, stream, (first + i) % seconds * MIX_RATE, MIX_RATE));
      assertThat(chunk.bytes().length).as(() -> chunk.text()).isEqualTo(4 * MIX_RATE);
      chunks.addSince(asked);
      long now = System.nanoTime();
      gaps += i > 0 && now > runsOut ? 1 : 0;
      runsOut = (i == 0 ? now : Math.max(now, runsOut)) + second;
      LockSupport.parkNanos(runsOut - AHEAD_SECONDS * second - now);
    }
    return gaps;
  }
}
