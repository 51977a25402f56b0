package mosaic.fingerprint;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.testing.Copies;
import org.springframework.util.FileSystemUtils;

/**
 * Clips against an index of 10,000 songs, beside a scan of the same fingerprints. The filler keeps
 * the statistics of real bits: each song is the upper bands of one real song over the lower bands
 * of another, both backwards and moved by more semitones than a search tries.
 */
public final class SearchBench {
  private static final int SONGS = 10_000;
  private static final int FRAMES_PER_SONG = 6000;
  private static final int CLIPS_PER_SONG = 3;
  private static final int SCANNED_CLIPS = 2;

  private record Clip(String song, Pcm sound) {}

  private SearchBench() {}

  /** The argument, if any, is a folder of real songs. */
  public static void main(String[] args) throws IOException {
    Path scratch = Files.createTempDirectory("mosaic-bench");
    try {
      var real = new ArrayList<Fingerprint>();
      var clips = new ArrayList<Clip>();
      for (Path song : BenchSongs.of(args, scratch)) {
        for (int i = 0; i < CLIPS_PER_SONG; i++) {
          String cut = "atrim=start=%s:duration=5".formatted(11.37 + 19.01 * i);
          clips.add(
              new Clip(
                  "song " + real.size(),
                  Copies.low(
                      Copies.of(song, scratch.resolve("clip.mp3"), cut, "-b:a 64k"), "anull")));
        }
        real.add(Fingerprint.of(Copies.low(song, "anull")));
      }
      fill(new FingerprintIndex(scratch), real);
      long start = System.nanoTime();
      var index = new FingerprintIndex(scratch);
      long bytes =
          Stream.of(scratch.resolve("fingerprints-" + Fingerprint.VERSION).toFile().listFiles())
              .mapToLong(File::length)
              .sum();
      System.out.printf(
          Locale.ROOT,
          "%d files, %d MB, opened in %.0f ms%n",
          index.segments().size(),
          bytes >> 20,
          since(start));
      FingerprintSearch search = FingerprintSearch.among(index, key -> true);
      time("Index, cold", search, clips.subList(0, 1));
      time("Index", search, clips);
      time(
          "Scan",
          new FingerprintSearch(index, key -> true, FingerprintSearch.Method.SCAN_WITHOUT_VOICE),
          clips.subList(0, SCANNED_CLIPS));
      System.out.println("Heap limit: " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
    } finally {
      FileSystemUtils.deleteRecursively(scratch);
    }
  }

  private static void fill(FingerprintIndex index, List<Fingerprint> real) {
    var random = new Random(1);
    double[] millis = new double[SONGS];
    int apart = SONGS / real.size();
    for (int i = 0; i < SONGS; i++) {
      boolean isReal = i % apart == 0 && i / apart < real.size();
      Fingerprint song = isReal ? real.get(i / apart) : filler(real, random);
      long start = System.nanoTime();
      index.add(isReal ? "song " + i / apart : "filler " + i, song);
      millis[i] = since(start);
    }
    System.out.println("Adding a song: " + summary(millis));
  }

  private static Fingerprint filler(List<Fingerprint> real, Random random) {
    IntToLongFunction upper = moved(real.get(random.nextInt(real.size())), random);
    IntToLongFunction lower = moved(real.get(random.nextInt(real.size())), random);
    long lowerBits = (1L << random.nextInt(34, 50)) - 1;
    ByteBuffer bytes = ByteBuffer.allocate(FRAMES_PER_SONG * Fingerprint.FRAME_BYTES);
    for (int i = 0; i < FRAMES_PER_SONG; i++) {
      bytes
          .putLong((upper.applyAsLong(i) & ~lowerBits) | (lower.applyAsLong(i) & lowerBits))
          .putInt(0);
    }
    return Fingerprint.fromBytes(0, bytes.array());
  }

  private static IntToLongFunction moved(Fingerprint song, Random random) {
    int start = random.nextInt(song.frames());
    int semitones = random.nextInt(8, 20) * (random.nextBoolean() ? 1 : -1);
    return i ->
        Long.rotateLeft(~song.spectralBits(Math.floorMod(start - i, song.frames())), semitones);
  }

  private static void time(String name, FingerprintSearch search, List<Clip> clips) {
    double[] millis = new double[clips.size()];
    int right = 0;
    int strangers = 0;
    for (int i = 0; i < millis.length; i++) {
      long start = System.nanoTime();
      List<String> keys =
          search.find(clips.get(i).sound()).stream().map(Match::key).distinct().toList();
      millis[i] = since(start);
      right += keys.indexOf(clips.get(i).song()) == 0 ? 1 : 0;
      strangers += keys.size() > 1 ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d right, %d with another song too; %s%n",
        name,
        right,
        millis.length,
        strangers,
        summary(millis));
  }

  private static String summary(double[] millis) {
    Arrays.sort(millis);
    return String.format(
        Locale.ROOT,
        "median %.0f ms, 95th percentile %.0f ms, at worst %.0f ms",
        millis[millis.length / 2],
        millis[millis.length * 95 / 100],
        millis[millis.length - 1]);
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e6;
  }
}
