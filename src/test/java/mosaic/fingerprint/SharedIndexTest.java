package mosaic.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two indexes on one folder share nothing else, just as two processes do. */
class SharedIndexTest {
  @TempDir Path cache;

  @Test
  void whatOneAddsIsFoundByAnotherThatIsAlreadyOpen() {
    var one = new FingerprintIndex(cache);
    var other = new FingerprintIndex(cache);
    assertThat(other.size()).isZero();

    for (int i = 0; i < 12; i++) {
      (i % 3 == 0 ? other : one).add("song " + i, print(i));
      assertFinds(i % 3 == 0 ? one : other, i);
    }
    assertThat(other.segments()).hasSizeLessThanOrEqualTo(4);
  }

  @Test
  void nothingIsLostWhenSeveralAddAndMergeAtOnce() {
    List<FingerprintIndex> all =
        Stream.generate(() -> new FingerprintIndex(cache)).limit(3).toList();

    IntStream.range(0, 90).parallel().forEach(i -> all.get(i / 30).add("song " + i, print(i)));

    for (FingerprintIndex index : List.of(all.get(0), all.get(2), new FingerprintIndex(cache))) {
      assertThat(index.size()).isEqualTo(90);
      IntStream.range(0, 90).forEach(i -> assertFinds(index, i));
    }
  }

  @Test
  void evictionByOneTakesNothingFromAnotherThatHasSeenIt() {
    var running = new FingerprintIndex(cache);
    IntStream.range(0, 8).forEach(i -> running.add("song " + i, print(i)));

    new FingerprintIndex(cache, 1).add("song 8", print(8));

    assertThat(new FingerprintIndex(cache).contains("song 0")).isFalse();
    IntStream.rangeClosed(0, 8).forEach(i -> assertFinds(running, i));
  }

  private static void assertFinds(FingerprintIndex index, int song) {
    assertThat(FingerprintSearch.forCopies(index).keysOf(print(song).within(new Span(1, 4))))
        .containsExactly("song " + song);
  }

  private static Fingerprint print(int seed) {
    byte[] bits = new byte[125 * Fingerprint.FRAME_BYTES];
    new Random(seed).nextBytes(bits);
    return Fingerprint.fromBytes(0, bits);
  }
}
