package mosaic.recipe.arrange;

import java.util.List;
import mosaic.music.BeatGrid;
import mosaic.music.Phrase;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;

/**
 * The song beats that hold a part's vocals. An edge that would cut through a phrase moves to the
 * nearer breath, so a part gains its own pickup and last note, and loses its neighbours'.
 */
public record VocalCut(SongBeat from, SongBeat to) {
  /** How far an edge may move. With no breath that near, it stays where it is. */
  static final double REACH_BARS = 1.5;

  /** Seconds kept before a phrase for its first consonant, and after it for its decay. */
  private static final double LEAD_SECONDS = 0.1;

  private static final double DECAY_SECONDS = 0.2;
  private static final double SHORTEST_BEATS = 1;

  /** The vocals of the part between two beats. Where no singing is known, that is the part. */
  public static VocalCut of(SongMetadata song, SongBeat from, SongBeat to) {
    var cut = new VocalCut(breathNear(song, from), breathNear(song, to));
    return cut.beats() < SHORTEST_BEATS ? new VocalCut(from, to) : cut;
  }

  /** One phrase alone, by its index. Its margins take at most half of the breath on each side. */
  public static VocalCut ofPhrase(SongMetadata song, int index) {
    List<Phrase> phrases = song.phrases();
    Phrase phrase = phrases.get(index);
    double before = index == 0 ? phrase.time() : (phrase.time() - phrases.get(index - 1).end()) / 2;
    double after =
        index + 1 == phrases.size()
            ? song.duration() - phrase.end()
            : (phrases.get(index + 1).time() - phrase.end()) / 2;
    return new VocalCut(
        song.grid().beatAt(phrase.time() - Math.max(0, Math.min(LEAD_SECONDS, before))),
        song.grid().beatAt(phrase.end() + Math.max(0, Math.min(DECAY_SECONDS, after))));
  }

  public double beats() {
    return to.beatsSince(from);
  }

  static SongBeat breathNear(SongMetadata song, SongBeat edge) {
    BeatGrid grid = song.grid();
    int last = Timed.indexAt(song.phrases(), grid.secondsAt(edge));
    for (int i = Math.max(0, last); i <= last + 1 && i < song.phrases().size(); i++) {
      VocalCut phrase = ofPhrase(song, i);
      double before = edge.beatsSince(phrase.from);
      double after = phrase.to.beatsSince(edge);
      double nearer = Math.min(before, after);
      if (nearer > 0 && nearer <= REACH_BARS * grid.bars().usualLength()) {
        return before <= after ? phrase.from : phrase.to;
      }
    }
    return edge;
  }
}
