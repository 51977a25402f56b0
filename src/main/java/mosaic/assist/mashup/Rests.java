package mosaic.assist.mashup;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import mosaic.music.BeatGrid;
import mosaic.music.Phrase;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;

/**
 * Finds where a voice can start or stop unnoticed: where the singer really rests. A quick breath
 * between two phrases, which is enough to drag a block to, may still lie inside a line.
 */
final class Rests {
  /** Half of the bars that a mashup leaves between two parts. */
  private static final double REACH_BARS = 2;

  /** Phrases already hold their own release and lead, so this much between two is a clear rest. */
  private static final double LEAST_SECONDS = 0.05;

  /** A held note is the part of a phrase that the analyser most often ends early. */
  private static final double RING_SECONDS = 0.8;

  private static final double LEAD_SECONDS = 0.2;

  private Rests() {}

  /** Just before the singing that follows the rest nearest to a beat. */
  static Optional<SongBeat> startNear(SongMetadata song, SongBeat edge) {
    return nearest(song, edge, rest -> rest.end() - Math.min(LEAD_SECONDS, rest.seconds() / 2))
        .filter(start -> edge.beatsSince(start) <= reach(song));
  }

  /** Just after the singing that comes before the rest nearest to a beat. */
  static Optional<SongBeat> endNear(SongMetadata song, SongBeat edge) {
    return nearest(song, edge, rest -> rest.start() + Math.min(RING_SECONDS, 0.75 * rest.seconds()))
        .map(end -> end.beatsSince(edge) > reach(song) ? edge.plus(reach(song)) : end);
  }

  private static Optional<SongBeat> nearest(
      SongMetadata song, SongBeat edge, ToDoubleFunction<Span> cut) {
    BeatGrid grid = song.grid();
    List<Phrase> phrases = song.phrases();
    var rests = new ArrayList<Span>();
    for (int next = 0; next <= phrases.size(); next++) {
      double start = next == 0 ? -1 : phrases.get(next - 1).end();
      double end = next == phrases.size() ? song.duration() + 1 : phrases.get(next).time();
      if (end - start >= LEAST_SECONDS) {
        rests.add(new Span(start, end));
      }
    }
    ToDoubleFunction<Span> beatsAway =
        rest ->
            Math.max(
                grid.beatAt(rest.start()).beatsSince(edge),
                edge.beatsSince(grid.beatAt(rest.end())));
    return rests.stream()
        .min(comparingDouble(beatsAway))
        .filter(rest -> beatsAway.applyAsDouble(rest) < reach(song))
        .map(rest -> Math.max(0, Math.min(song.duration(), cut.applyAsDouble(rest))))
        .map(grid::beatAt);
  }

  private static double reach(SongMetadata song) {
    return REACH_BARS * song.grid().bars().usualLength();
  }
}
