package mosaic.analysis.harmony;

import static mosaic.analysis.signal.PitchSpectrogram.PITCH_CLASSES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mosaic.analysis.signal.Series;
import mosaic.analysis.signal.Viterbi;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.Timed;

/**
 * Finds the key and its changes. Only a lasting move to other notes is a change: a borrowed chord
 * is not, and neither is leaning from a major key to its relative minor.
 */
public final class KeyFinder {
  /** A key, from one of the bars on. */
  public record KeyChange(int bar, Key key, double confidence) {}

  /** In logits times seconds: what a new key must gain over the old before it is believed. */
  private static final double CHANGE_COST = 60;

  /** Songs lean towards the keys a fifth away, and towards their parallel, without moving there. */
  private static final double CLOSE_CHANGE_COST = 90;

  /** The largest penalty that one bar can give a key, in logits, however foreign its chord. */
  private static final float MOST_PENALTY = 6;

  /** Songs tend to open and to close on their tonic, which no excerpt could teach the network. */
  private static final float TONIC_BONUS = 0.5f;

  /** A tag settles a close call for the song's main key, and no more. */
  private static final float TAG_BONUS = 1.5f;

  private KeyFinder() {}

  /**
   * The keys in order, the first from bar 0.
   *
   * @param edges the start of each bar, and the end of the last, in seconds
   */
  public static List<KeyChange> find(
      KeyActivations activations, double[] edges, List<ChordChange> chords, Optional<Key> tagged) {
    float[][] evidence = new float[edges.length - 1][];
    Arrays.setAll(evidence, bar -> bySignature(activations, edges[bar], edges[bar + 1]));
    int[] path = Viterbi.bestPath(evidence, (bar, from, to) -> cost(from, to));

    List<Chord> named =
        chords.stream().map(ChordChange::chord).filter(c -> c.root() != null).toList();
    var changes = new ArrayList<KeyChange>();
    int start = 0;
    for (int end = 1; end <= path.length; end++) {
      if (end == path.length || path[end] != path[start]) {
        float[] logits = activations.logits(edges[start], edges[end]);
        if (start == 0) {
          favourTonic(named.stream().findFirst(), logits);
        }
        if (end == path.length) {
          favourTonic(named.stream().reduce((earlier, later) -> later), logits);
        }
        if (2 * (end - start) > path.length) {
          tagged.ifPresent(key -> logits[KeyActivations.classOf(key)] += TAG_BONUS);
        }
        float[] keys = Series.softmax(logits);
        int best = Series.argMax(keys);
        Key key = KeyActivations.key(best);
        if (changes.isEmpty() || !sharesNotes(key, changes.get(changes.size() - 1).key())) {
          changes.add(new KeyChange(start, key, Math.min(Timed.SUREST_GUESS, keys[best])));
        }
        start = end;
      }
    }
    new KeyLift(edges, chords)
        .after(changes.get(changes.size() - 1), activations)
        .ifPresent(changes::add);
    return changes;
  }

  private static void favourTonic(Optional<Chord> chord, float[] logits) {
    for (int keyClass = 0; keyClass < logits.length; keyClass++) {
      Key key = KeyActivations.key(keyClass);
      if (chord
          .filter(
              c -> key.tonic().equals(c.root()) && key.scale().isMinor() == c.quality().isMinor())
          .isPresent()) {
        logits[keyClass] += TONIC_BONUS;
      }
    }
  }

  private static double cost(int fromSignature, int toSignature) {
    return switch (Math.floorMod(toSignature - fromSignature, PITCH_CLASSES)) {
      case 0 -> 0;
      case 3, 5, 7, 9 -> CLOSE_CHANGE_COST;
      default -> CHANGE_COST;
    };
  }

  private static boolean sharesNotes(Key one, Key other) {
    return one.relativeMajor().equals(other.relativeMajor());
  }

  /** The evidence for each key signature, by the tonic of its major key. */
  private static float[] bySignature(
      KeyActivations activations, double fromSeconds, double toSeconds) {
    float[] logits = activations.logits(fromSeconds, toSeconds);
    float best = logits[Series.argMax(logits)];
    float[] signatures = new float[PITCH_CLASSES];
    Arrays.fill(signatures, Float.NEGATIVE_INFINITY);
    for (int key = 0; key < KeyActivations.KEYS; key++) {
      int signature = KeyActivations.key(key).relativeMajor().index();
      double score = Math.max(-MOST_PENALTY, logits[key] - best);
      signatures[signature] =
          Math.max(signatures[signature], (float) (score * (toSeconds - fromSeconds)));
    }
    return signatures;
  }
}
