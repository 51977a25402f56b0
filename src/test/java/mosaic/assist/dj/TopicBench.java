package mosaic.assist.dj;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.io.UserFolders;

/** Whether the five seconds that are nearest by the DJ's topics are of the same genre. */
public final class TopicBench {
  private static final int CLIPS_PER_GENRE = 40;
  private static final int NEIGHBOURS = 5;
  private static final int SEEDS = 3;

  /** The DJ trains on 40 segments of each of ten songs. */
  private static final int TRAINING_SEGMENTS = 400;

  /** The segment that is compared, from 10 to 15 s. */
  private static final int SEGMENT = 2;

  private TopicBench() {}

  /** Each argument is a folder with one genre's clips, of 15 s or more. */
  public static void main(String[] folders) {
    if (folders.length < 2) {
      throw new IllegalArgumentException("Name a folder for each genre: bin/bench topics GENRE...");
    }
    var genres = new ArrayList<String>();
    var segments = new ArrayList<List<int[]>>();
    var chromas = new ArrayList<double[]>();
    try (var codecs = new Codecs()) {
      var reader = new SongReader(codecs, UserFolders.current().cache());
      for (String folder : folders) {
        var files = new ArrayList<>(SongFolder.scan(Path.of(folder)).audioFiles());
        Collections.shuffle(files, new Random(1));
        for (Path file : files.subList(0, Math.min(CLIPS_PER_GENRE, files.size()))) {
          Pcm sound = reader.lowSound(reader.open(file, ""));
          genres.add(folder);
          segments.add(new DjFeatures(sound).segments());
          chromas.add(meanChroma(sound));
        }
      }
    }
    double chance =
        genres.stream()
            .mapToDouble(it -> (Collections.frequency(genres, it) - 1.0) / (genres.size() - 1))
            .average()
            .orElseThrow();
    System.out.printf(Locale.ROOT, "%d clips. Chance: %.1f%%%n", genres.size(), 100 * chance);
    report("Mean chroma", chromas, genres);
    for (int seed = 1; seed <= SEEDS; seed++) {
      var training = new ArrayList<>(segments.stream().flatMap(List::stream).toList());
      Collections.shuffle(training, new Random(seed));
      Lda topics =
          Lda.learn(training.stream().limit(TRAINING_SEGMENTS).toList(), MixPoints.TOPICS, seed);
      report(
          "Topics, seed " + seed,
          segments.stream().map(clip -> topics.mixOf(clip.get(SEGMENT))).toList(),
          genres);
    }
  }

  /** The mean share of each pitch class, in the frames that the segment's words are made of. */
  private static double[] meanChroma(Pcm sound) {
    double[] mean = new double[12];
    ChromaWords.chromaOf(sound)
        .skip((long) SEGMENT * DjFeatures.SEGMENT_WORDS)
        .limit(DjFeatures.SEGMENT_WORDS)
        .forEach(
            frame -> {
              double total = (DoubleStream.of(frame).sum() + 1e-12) * DjFeatures.SEGMENT_WORDS;
              IntStream.range(0, 12).forEach(note -> mean[note] += frame[note] / total);
            });
    return mean;
  }

  private static void report(String name, List<double[]> features, List<String> genres) {
    double[] hits =
        IntStream.range(0, genres.size())
            .mapToDouble(clip -> sameGenreShare(clip, features, genres))
            .toArray();
    double mean = DoubleStream.of(hits).average().orElseThrow();
    double error =
        Math.sqrt(DoubleStream.of(hits).map(it -> Math.pow(it - mean, 2)).sum()) / hits.length;
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f%% of the same genre, standard error %.1f%n",
        name,
        100 * mean,
        100 * error);
  }

  private static double sameGenreShare(int clip, List<double[]> features, List<String> genres) {
    return IntStream.range(0, genres.size())
        .filter(other -> other != clip)
        .boxed()
        .sorted(
            Comparator.comparingDouble(it -> -Lda.similarity(features.get(clip), features.get(it))))
        .limit(NEIGHBOURS)
        .mapToInt(other -> genres.get(other).equals(genres.get(clip)) ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
