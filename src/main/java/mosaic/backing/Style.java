package mosaic.backing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mosaic.music.Meter;
import org.jspecify.annotations.Nullable;

/** Four bars of accompaniment. It is its text: two styles with one text are equal. */
public final class Style {
  public static final int BARS = 4;

  private final List<String> text;
  private final Header header;
  private final List<Line> lines;

  /**
   * A style's settings, apart from its patterns.
   *
   * @param swing the share of each pair of notes that the first takes; a half for none
   * @param pair the length of such a pair, in beats
   */
  record Header(
      String name,
      String genre,
      int slowest,
      int fastest,
      Meter meter,
      double swing,
      double pair,
      Instrument bass,
      Instrument chords) {}

  /** One drum's pattern, or the bass's or the chords', as a string for each bar. */
  record Line(BackingPart player, @Nullable DrumKit drum, List<String> bars) {}

  /** A hit, from 0 for a bass drum to 2 for a cymbal. */
  public record Stroke(double beat, int height) {}

  Style(List<String> text, Header header, List<Line> lines) {
    this.text = List.copyOf(text);
    this.header = header;
    this.lines = List.copyOf(lines);
  }

  public String name() {
    return header.name();
  }

  public String genre() {
    return header.genre();
  }

  public Meter meter() {
    return header.meter();
  }

  public int slowest() {
    return header.slowest();
  }

  public int fastest() {
    return header.fastest();
  }

  /** The middle of its range. */
  public double bpm() {
    return Math.rint(Math.sqrt((double) slowest() * fastest()));
  }

  /** Its lines as they were written, without comments. */
  public List<String> text() {
    return text;
  }

  /** The drums' strokes over its four bars, in order. */
  public List<Stroke> strokes() {
    var strokes = new ArrayList<Stroke>();
    for (Line line : lines) {
      String all = String.join("", line.bars()).repeat(BARS / line.bars().size());
      DrumKit drum = line.drum();
      for (int step = 0; drum != null && step < all.length(); step++) {
        if (Character.isLetter(all.charAt(step))) {
          strokes.add(
              new Stroke(
                  swung((double) step * BARS * meter().beatsPerBar() / all.length()),
                  drum.height()));
        }
      }
    }
    return strokes.stream().sorted(Comparator.comparingDouble(Stroke::beat)).toList();
  }

  Header header() {
    return header;
  }

  List<Line> lines() {
    return lines;
  }

  /** When a written place is played, both in beats. */
  double swung(double beat) {
    double pairs = beat / header.pair();
    double within = pairs - Math.floor(pairs);
    double moved =
        within < 0.5 ? 2 * within * header.swing() : 1 - 2 * (1 - within) * (1 - header.swing());
    return (Math.floor(pairs) + moved) * header.pair();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Style style && text.equals(style.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
