package mosaic.analysis.harmony;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mosaic.analysis.harmony.KeyFinder.KeyChange;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.Span;
import mosaic.music.Timed;

/**
 * Finds a last chorus that is lifted by a semitone or more. It is too short for {@link KeyFinder}
 * to believe in a new key, but its chords are those of an earlier passage, all moved up alike.
 */
final class KeyLift {
  private static final int WIDEST_SEMITONES = 3;
  private static final int PROBES_PER_BAR = 2;
  private static final int FEWEST_BARS = 6;
  private static final int COMPARED_BARS = 8;

  /** How far from the end it may start, and how far back its original is sought. */
  private static final int LAST_BARS = 32;

  private static final int FARTHEST_BARS = 200;

  /** The share of its chords that must match when moved, and the most that may without that. */
  private static final double LEAST_MOVED = 0.8;

  private static final double MOST_UNMOVED = 0.55;

  /** For each probe, twice the root, plus one for a minor chord; -1 for no chord. */
  private final int[] chords;

  private final double[] edges;

  KeyLift(double[] edges, List<ChordChange> changes) {
    this.edges = edges;
    chords = new int[(edges.length - 1) * PROBES_PER_BAR];
    for (int probe = 0; probe < chords.length; probe++) {
      int bar = probe / PROBES_PER_BAR;
      double time =
          edges[bar]
              + (edges[bar + 1] - edges[bar]) * (probe % PROBES_PER_BAR + 0.5) / PROBES_PER_BAR;
      Chord chord = changes.get(Math.max(0, Timed.indexAt(changes, time))).chord();
      chords[probe] =
          chord.root() == null
              ? -1
              : 2 * chord.root().index() + (chord.quality().isMinor() ? 1 : 0);
    }
  }

  /** The lift after the last change of key, if the key network prefers it to the song's end. */
  Optional<KeyChange> after(KeyChange last, KeyActivations activations) {
    int bars = edges.length - 1;
    KeyChange best = null;
    double bestShare = LEAST_MOVED;
    int earliest = Math.max(last.bar() + COMPARED_BARS, Math.max(bars / 2, bars - LAST_BARS));
    for (int bar = earliest; bar + FEWEST_BARS <= bars; bar++) {
      for (int semitones = 1; semitones <= WIDEST_SEMITONES; semitones++) {
        double share = closest(bar, semitones, last.bar());
        var key = new Key(last.key().tonic().plus(semitones), last.key().scale());
        if (share > bestShare
            && closest(bar, 0, last.bar()) <= MOST_UNMOVED
            && prefers(activations, key, last.key(), bar)) {
          bestShare = share;
          best = new KeyChange(bar, key, Math.min(share, last.confidence()));
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The greatest share of the chords from a bar on that are an earlier passage's, moved up. */
  private double closest(int bar, int semitones, int earliestBar) {
    int start = bar * PROBES_PER_BAR;
    int count = Math.min(COMPARED_BARS * PROBES_PER_BAR, chords.length - start);
    long best = 0;
    for (int from = Math.max(earliestBar, bar - FARTHEST_BARS);
        from + COMPARED_BARS <= bar;
        from++) {
      int earlier = from * PROBES_PER_BAR;
      IntPredicate matches =
          i ->
              chords[earlier + i] >= 0
                  && (chords[earlier + i] + 2 * semitones) % 24 == chords[start + i];
      best = Math.max(best, IntStream.range(0, count).filter(matches).count());
    }
    return (double) best / count;
  }

  private boolean prefers(KeyActivations activations, Key lifted, Key old, int bar) {
    return activations
        .likeliest(new Span(edges[bar], edges[edges.length - 1]), KeyActivations.KEYS)
        .stream()
        .map(Key::relativeMajor)
        .filter(tonic -> tonic.equals(lifted.relativeMajor()) || tonic.equals(old.relativeMajor()))
        .findFirst()
        .equals(Optional.of(lifted.relativeMajor()));
  }
}
