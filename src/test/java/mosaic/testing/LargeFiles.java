package mosaic.testing;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Generates documents of any size, for tests of limits and benchmarks of scaling. */
public final class LargeFiles {
  private static final List<String> CHORDS = List.of("C:maj", "A:min7", "F:maj", "G:7");

  private LargeFiles() {}

  public static String repeated(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(separator));
  }

  /** A recipe with a half-beat block on each beat, spread over the tracks. Its song is "a.wav". */
  public static String recipe(int blocks, int tracks, String song) {
    IntFunction<String> block =
        beat ->
            "{'song': 'a', 'at': {'bar': %s, 'beat': %s}, 'from': {'bar': %s}, 'beats': 0.5}"
                .formatted(beat / 4 + 1, beat % 4 + 1, beat % 4 + 1);
    String lanes =
        repeated(
            tracks,
            ", ",
            track ->
                Recipes.track(
                    repeated(blocks / tracks, ", ", i -> block.apply(i * tracks + track))));
    return Recipes.text("'bpm': 400", lanes).replace("{\"file\": \"a.wav\"}", song);
  }

  /** At 400 BPM, with a chord to a bar, and a key and a section to ten bars. */
  public static String metadata(int beats) {
    return ("{'format': 'mosaic-metadata', 'version': 1, 'beats': [%s], 'chords': [%s],"
            + " 'zones': [%s], 'sections': [%s]}")
        .formatted(
            repeated(beats, ",", i -> "{'time': %s, 'beat': %s}".formatted(time(i), i % 4 + 1)),
            repeated(
                beats / 4,
                ",",
                i -> "{'time': %s, 'chord': '%s'}".formatted(time(4 * i), chord(i))),
            repeated(
                beats / 40,
                ",",
                i -> "{'time': %s, 'key': '%s'}".formatted(time(40 * i), "CG".charAt(i % 2))),
            repeated(
                beats / 40, ",", i -> "{'time': %s, 'label': 'verse'}".formatted(time(40 * i))))
        .replace('\'', '"');
  }

  public static String chordList(int lines) {
    return repeated(lines, "\n", i -> time(i) + "\t" + time(i + 1) + "\t" + chord(i));
  }

  /** Tracks of five minutes, named "Song 0" and so on, with some tempo marks each. */
  public static String collection(int tracks, int marks) {
    IntFunction<String> track =
        number ->
            "<TRACK Name='Song %1$s' TotalTime='300' Tonality='8A' Location='file:///%1$s.mp3'>%2$s</TRACK>"
                .formatted(
                    number,
                    repeated(
                        marks,
                        "\n",
                        i ->
                            "<TEMPO Inizio='%s.%s' Bpm='120' Metro='4/4' Battito='1'/>"
                                .formatted(i, number)));
    return "<DJ_PLAYLISTS><COLLECTION>"
        + repeated(tracks, "\n", track)
        + "</COLLECTION></DJ_PLAYLISTS>";
  }

  private static double time(int beat) {
    return beat * 15 / 100.0;
  }

  private static String chord(int number) {
    return CHORDS.get(number % CHORDS.size());
  }
}
