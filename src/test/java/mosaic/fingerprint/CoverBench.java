package mosaic.fingerprint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import mosaic.audio.Pcm;
import mosaic.testing.Copies;
import mosaic.testing.SyntheticSinger;
import org.springframework.util.FileSystemUtils;

/**
 * The paper's experiment: covers with the same backing and another singer, a third of them
 * transposed.
 */
public final class CoverBench {
  private static final int COVERS_PER_SONG = 3;
  private static final double INTRO_SECONDS = 15;
  private static final double SONG_SECONDS = 90;
  private static final int[] TRANSPOSITIONS = {-3, -2, -1, 1, 2, 3};

  private static final List<Lead> LEADS = List.of(new Lead(true, 0), new Lead(false, 12));

  private record Lead(boolean sameTune, double decibels) {}

  private record Cover(String original, int transpose, Pcm whole, Pcm chorus) {}

  private CoverBench() {}

  /** The argument, if any, is a folder of songs to use as backings. */
  public static void main(String[] args) throws IOException {
    Path scratch = Files.createTempDirectory("mosaic-bench");
    try {
      List<Path> songs = BenchSongs.of(args, scratch);
      var backings = new HashMap<List<Integer>, Pcm>();
      for (Lead lead : LEADS) {
        double decibels = lead.decibels();
        var index = new FingerprintIndex(scratch.resolve("index" + decibels));
        var covers = new ArrayList<Cover>();
        for (int song = 0; song < songs.size(); song++) {
          var original = new SyntheticSinger.Part(song, -song - 1, 0, decibels);
          index.add(
              "song " + song,
              Fingerprint.of(
                  SyntheticSinger.over(
                      backing(songs, song, 0, backings), original, INTRO_SECONDS)));
          for (int singer = 0; singer < COVERS_PER_SONG; singer++) {
            int transpose = singer == 0 ? TRANSPOSITIONS[song % TRANSPOSITIONS.length] : 0;
            var part =
                new SyntheticSinger.Part(
                    lead.sameTune() ? song : 1000 + 10 * song + singer,
                    1000L * song + singer,
                    transpose,
                    decibels);
            Pcm whole =
                SyntheticSinger.over(
                    backing(songs, song, transpose, backings), part, INTRO_SECONDS);
            float[] chorus = new float[15 * whole.sampleRate()];
            whole.read(0, (25L + 20L * singer) * whole.sampleRate() + 37L * song, chorus);
            covers.add(
                new Cover("song " + song, transpose, whole, Pcm.of(whole.sampleRate(), chorus)));
          }
        }
        report(index, covers, lead);
      }
    } finally {
      FileSystemUtils.deleteRecursively(scratch);
    }
  }

  private static Pcm backing(
      List<Path> songs, int song, int transpose, Map<List<Integer>, Pcm> made) throws IOException {
    if (!made.containsKey(List.of(song, transpose))) {
      String shift =
          transpose == 0
              ? ""
              : ",aresample=22050,rubberband=pitch=" + Math.pow(2, transpose / 12.0);
      made.put(
          List.of(song, transpose),
          Copies.low(songs.get(song), "atrim=end=" + SONG_SECONDS + shift));
    }
    return made.get(List.of(song, transpose));
  }

  private static void report(FingerprintIndex index, List<Cover> covers, Lead lead) {
    System.out.printf(
        Locale.ROOT,
        "%d covers with %s tune, the voice %.0f dB over the backing: whole songs, choruses,"
            + " transposed choruses%n",
        covers.size(),
        lead.sameTune() ? "the same" : "another",
        lead.decibels());
    List<Cover> transposed = covers.stream().filter(cover -> cover.transpose() != 0).toList();
    for (FingerprintSearch.Method method : FingerprintSearch.Method.values()) {
      var search = new FingerprintSearch(index, key -> true, method);
      System.out.printf(
          Locale.ROOT,
          "  %-20s %3.0f%% %3.0f%% %3.0f%%%n",
          method,
          found(search, covers, Cover::whole),
          found(search, covers, Cover::chorus),
          found(search, transposed, Cover::chorus));
    }
  }

  /** The percentage whose first match is the right song in the right key. */
  private static double found(
      FingerprintSearch search, List<Cover> covers, Function<Cover, Pcm> query) {
    long right =
        covers.stream()
            .filter(
                cover ->
                    search.find(query.apply(cover)).stream()
                        .limit(1)
                        .anyMatch(
                            match ->
                                match.key().equals(cover.original())
                                    && match.transpose() == cover.transpose()))
            .count();
    return 100.0 * right / covers.size();
  }
}
