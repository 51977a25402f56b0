package mosaic.backing;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Section;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** A style, and those of its parts that play. */
public record Backing(Style style, Set<BackingPart> players) {
  /** What a backing is drawn as, and first placed as. */
  private static final int SHOWN_BARS = 2 * Style.BARS;

  public Backing {
    players = Set.copyOf(players);
  }

  public static Backing of(Style style) {
    return new Backing(style, EnumSet.allOf(BackingPart.class));
  }

  public Backing with(BackingPart player, boolean plays) {
    return new Backing(
        style,
        Stream.of(BackingPart.values())
            .filter(it -> it == player ? plays : players.contains(it))
            .collect(Collectors.toSet()));
  }

  /**
   * As if it were a song: bars at its usual tempo, one section, and no key or chords of its own.
   */
  public SongMetadata metadata() {
    int bar = style.meter().beatsPerBar();
    double beat = 60 / style.bpm();
    List<Beat> beats =
        IntStream.range(0, SHOWN_BARS * bar)
            .mapToObj(i -> new Beat(Timed.tidy(i * beat), i % bar + 1))
            .toList();
    String label =
        players.isEmpty()
            ? "silent"
            : players.stream()
                .sorted()
                .map(BackingPart::toString)
                .collect(Collectors.joining(", "));
    return new SongMetadata(
        SongInfo.of(beats.size() * beat, 0).named(style.name(), ""),
        List.of(new Zone(0, null, style.meter())),
        new BeatGrid(beats),
        List.of(),
        List.of(new Section(0, label, null)));
  }
}
