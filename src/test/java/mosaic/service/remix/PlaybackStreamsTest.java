package mosaic.service.remix;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.UUID;
import java.util.stream.IntStream;
import mosaic.service.account.Account;
import org.junit.jupiter.api.Test;

class PlaybackStreamsTest {
  private final Account ann = new Account(UUID.randomUUID(), "Ann", false, false);
  private final Account ben = new Account(UUID.randomUUID(), "Ben", false, false);
  private final PlaybackStreams<String> streams = new PlaybackStreams<>(100);

  @Test
  void aRunOfEditsPushesOutOnlyItsAuthorsOldestStreams() {
    streams.put(at(ben, 0), "Ben's", 1);
    IntStream.range(0, 50).forEach(i -> streams.put(at(ann, i), "Ann's " + i, 10));
    assertThat(streams.count()).isEqualTo(7);
    assertThat(streams.take(at(ann, 43))).isEmpty();
    assertThat(streams.take(at(ann, 44))).contains("Ann's 44");
    assertThat(streams.take(at(ben, 0))).contains("Ben's");
    assertThat(streams.take(at(ben, 0))).isEmpty();
  }

  @Test
  void theirMemoryHasABoundButTheNewestIsAlwaysKept() {
    IntStream.range(0, 50).forEach(i -> streams.put(at(Account.VISITOR, i), "", 10));
    assertThat(streams.count()).isEqualTo(10);
    streams.put(at(ann, 0), "Huge", 1000);
    assertThat(streams.count()).isOne();
    assertThat(streams.take(at(ann, 0))).contains("Huge");
    IntStream.range(0, 50).forEach(i -> streams.put(at(Account.VISITOR, i % 10), "", 10));
    assertThat(streams.count()).isEqualTo(10);
  }

  @Test
  void thoseThatHaveWaitedTooLongGo() {
    streams.put(at(ann, 0), "", 1);
    streams.dropBefore(Instant.MIN);
    assertThat(streams.count()).isOne();
    streams.dropBefore(Instant.MAX);
    assertThat(streams.count()).isZero();
  }

  private static PlaybackStreams.Position at(Account listener, long frame) {
    return new PlaybackStreams.Position(listener, "stream", frame);
  }
}
