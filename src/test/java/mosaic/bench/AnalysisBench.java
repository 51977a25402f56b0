package mosaic.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import mosaic.analysis.Analyzer;
import mosaic.analysis.Sketch;
import mosaic.analysis.Sketch.Texture;
import mosaic.analysis.SketchPlayer;
import mosaic.audio.Pcm;
import mosaic.io.Progress;

/** Times each stage of the analysis on one core, for a song and for a mix of an hour. */
public final class AnalysisBench {
  private static final int WARM_UPS = 3;

  private AnalysisBench() {}

  /** The arguments, if any, are other lengths in minutes. */
  public static void main(String[] args) throws IOException {
    // Exactly one minute, once the half second that rings out at the end is cut off.
    var sketch =
        Sketch.inFour(128).startingAt(0).play(Texture.LIGHT, "Am F C G", 4).play("F G Em Am", 4);
    float[] minute = SketchPlayer.play(sketch, 0);
    for (int i = 0; i < WARM_UPS; i++) {
      new Analyzer().analyze(Pcm.of(Analyzer.SAMPLE_RATE, minute), Progress.NONE);
    }
    for (String minutes : args.length > 0 ? args : new String[] {"4", "60"}) {
      Path file = Files.createTempFile("mosaic-bench", ".pcm");
      try {
        repeat(minute, Integer.parseInt(minutes), file);
        time(Pcm.map(file, Analyzer.SAMPLE_RATE, 1));
      } finally {
        Files.delete(file);
      }
    }
  }

  private static void repeat(float[] minute, int times, Path file) throws IOException {
    int samples = 60 * Analyzer.SAMPLE_RATE;
    var bytes = ByteBuffer.allocate(samples * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(minute, 0, samples);
    for (int i = 0; i < times; i++) {
      Files.write(file, bytes.array(), StandardOpenOption.APPEND);
    }
  }

  private static void time(Pcm mono) {
    Map<String, Long> starts = new LinkedHashMap<>();
    new Analyzer().analyze(mono, (stage, fraction) -> starts.putIfAbsent(stage, System.nanoTime()));
    long end = System.nanoTime();
    Long[] times = starts.values().toArray(Long[]::new);
    double seconds = (end - times[0]) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "Analysis of %.0f minutes: %.2f s, %.0f times faster than it plays%n",
        mono.seconds() / 60,
        seconds,
        mono.seconds() / seconds);
    int next = 1;
    for (var stage : starts.entrySet()) {
      long stop = next < times.length ? times[next++] : end;
      System.out.printf(
          Locale.ROOT, "  %-18s%6.2f s%n", stage.getKey(), (stop - stage.getValue()) / 1e9);
    }
  }
}
