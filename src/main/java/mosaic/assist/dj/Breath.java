package mosaic.assist.dj;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;

/**
 * A stretch in which nobody sings, in master beats from a join. Before a song's first line and
 * after its last, it is infinite on one side.
 */
record Breath(double from, double to) {
  static final Breath ENDLESS = new Breath(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Room for a line's first consonant and its decay. A gap that leaves none is not a breath. */
  private static final double MARGIN_SECONDS = 0.2;

  /** All of a song's breaths in order, when one of its bars is on the join. */
  static List<Breath> around(DjSong song, int bar, double rate) {
    if (!song.outline().isSung()) {
      return List.of(ENDLESS);
    }
    SongMetadata metadata = song.metadata();
    var join = new SongBeat(song.outline().startOf(bar));
    List<Span> lines =
        metadata.phrases().stream()
            .map(it -> new Span(it.time() - MARGIN_SECONDS, it.end() + MARGIN_SECONDS))
            .toList();
    var breaths = new ArrayList<Breath>();
    double from = ENDLESS.from;
    for (Span line : Span.joined(lines, 0)) {
      breaths.add(new Breath(from, metadata.grid().beatAt(line.start()).beatsSince(join) / rate));
      from = metadata.grid().beatAt(line.end()).beatsSince(join) / rate;
    }
    breaths.add(new Breath(from, ENDLESS.to));
    return breaths;
  }

  /** Its nearest point to the join; 0 if the join is inside it. */
  double nearest() {
    return Math.max(from, Math.min(to, 0));
  }
}
