package mosaic.bench;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import mosaic.audio.Pcm;
import mosaic.demo.DemoScore;
import mosaic.demo.DemoSongs;
import mosaic.music.Part;
import mosaic.music.SongMetadata;
import mosaic.recipe.Recipe;
import mosaic.testing.KnownParts;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import mosaic.testing.SyntheticVowel;

/** The estimated parts against the demo songs' true ones, and shifted vowels against sung ones. */
public final class PartsBench {
  private PartsBench() {}

  public static void main(String[] args) {
    if (!List.of(args).contains("vowels")) {
      parts();
    }
    if (!List.of(args).contains("masks")) {
      vowels();
    }
    System.exit(0); // TarsosDSP leaves threads waiting.
  }

  /** Bars 13 to 20 run from a build or a chorus into a chorus, so every instrument plays. */
  private static void parts() {
    var untouched = new EnumMap<Part, DoubleSummaryStatistics>(Part.class);
    var masked = new EnumMap<Part, DoubleSummaryStatistics>(Part.class);
    for (DemoScore score : DemoSongs.all()) {
      var song = new KnownParts(score, 13);
      for (Part part : EnumSet.complementOf(EnumSet.of(Part.WHOLE))) {
        Pcm truth = song.truth(part);
        untouched
            .computeIfAbsent(part, key -> new DoubleSummaryStatistics())
            .accept(Renders.purity(song.estimated(Part.WHOLE), truth));
        masked
            .computeIfAbsent(part, key -> new DoubleSummaryStatistics())
            .accept(Renders.purity(song.estimated(part), truth));
      }
    }
    System.out.println("Signal to distortion, dB: the whole song, then the estimate (worst, best)");
    masked.forEach(
        (part, figures) ->
            System.out.printf(
                Locale.ROOT,
                "%-10s %5.1f %5.1f (%.1f, %.1f)%n",
                part,
                untouched.get(part).getAverage(),
                figures.getAverage(),
                figures.getMin(),
                figures.getMax()));
  }

  private static void vowels() {
    System.out.println(
        "A shifted vowel's distance from a sung one, dB: like a tape, formants kept");
    var voices = new LinkedHashMap<Voice, float[]>();
    for (SyntheticVowel vowel : SyntheticVowel.values()) {
      DoubleStream.of(110, 165, 220, 330)
          .forEach(hertz -> voices.put(new Voice(vowel, hertz), vowel.sung(hertz, 3)));
    }
    for (int shift : new int[] {-6, -3, -1, 1, 2, 3, 6}) {
      System.out.printf(
          Locale.ROOT,
          "%+d st %5.1f %5.1f%n",
          shift,
          distance(voices, shift, false),
          distance(voices, shift, true));
    }
  }

  private record Voice(SyntheticVowel vowel, double hertz) {}

  private static double distance(Map<Voice, float[]> voices, int shift, boolean kept) {
    Recipe recipe =
        Recipes.of(
            "'bpm': 120",
            Recipes.track(Recipes.block(1, 1, 3, "'shift': " + shift, "'formants': " + kept)));
    SongMetadata metadata = Signals.metadata(Signals.grid(120, 8, 0), "C");
    return voices.entrySet().stream()
        .mapToDouble(
            it ->
                it.getKey()
                    .vowel()
                    .distanceOf(
                        Renders.render(recipe, it.getValue(), metadata),
                        it.getKey().hertz() * Math.pow(2, shift / 12.0)))
        .average()
        .orElseThrow();
  }
}
