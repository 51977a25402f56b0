package mosaic.assist.dj;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.assist.recommend.SongOutline;
import mosaic.io.BadInputException;
import mosaic.music.BinarySearch;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.Transition;

/**
 * An endless mix. It is played as a short recipe of the current and the next song, and the client
 * reports when playback has crossed from one to the other. Thread-safe.
 */
public final class DjSet {
  private static final double LONGEST_KEPT_SECONDS = (Recipe.MAX_HOURS - 0.5) * 3600;

  private final AutoDj dj;
  private final List<SetEntry> entries = new ArrayList<>();
  private SetEntry next;
  private double weight;
  private boolean pinned;
  private double origin;
  private volatile Window window;

  /**
   * The part of the set that is playing.
   *
   * @param origin where the recipe starts, in beats from the start of the set
   * @param cue the beat of the recipe at which the transition to the next song is over
   */
  public record Window(
      Recipe recipe, double origin, double cue, SetEntry playing, SetEntry next, boolean pinned) {}

  public DjSet(AutoDj dj, Optional<String> first, double weight) {
    this.dj = dj;
    this.weight = weight;
    entries.add(dj.open(first));
    next = dj.follow(entries.get(0), 0, weight, Optional.empty());
    window = windowOf(entries.get(0), next, 0, false);
  }

  public Window window() {
    return window;
  }

  /** Moves to the next window after the cue. A repeated call with the same origin does nothing. */
  public synchronized void advance(double passedOrigin) {
    if (passedOrigin == origin) {
      origin += new DjRecipeBuilder(List.of(playing(), next)).joinOf(1).value();
      entries.add(next);
      entries.subList(0, firstKept(entries)).clear();
      dj.played(next);
      pinned = false;
      propose(dj.follow(playing(), 0, weight, Optional.empty()));
    }
  }

  /** Starts the transition as soon as possible. In this class, {@code beat} is the playhead. */
  public synchronized void skip(double beat) {
    if (isBeforeTransition(beat)) {
      propose(
          dj.cutIn(
              playing(), Math.min(next.exit(), earliestExit(beat)), weight, next.song().key()));
    }
  }

  /** Forces the next song or, if none is given, lets the DJ choose again. */
  public synchronized void pin(double beat, Optional<String> song) {
    requireBeforeTransition(beat);
    SetEntry chosen = dj.follow(playing(), earliestExit(beat), weight, song);
    pinned = song.isPresent();
    propose(chosen);
  }

  /** Bans the next song. */
  public synchronized void ban(double beat) {
    requireBeforeTransition(beat);
    dj.ban(next.song().key());
    pin(beat, Optional.empty());
  }

  public synchronized void weigh(double beat, double newWeight) {
    weight = newWeight;
    if (isBeforeTransition(beat)) {
      pin(beat, Optional.of(next.song().key()).filter(song -> pinned));
    }
  }

  /** The played songs and the next one, limited to the length that a recipe may have. */
  public synchronized DjRecipeBuilder soFar() {
    List<SetEntry> all = Stream.concat(entries.stream(), Stream.of(next)).toList();
    return new DjRecipeBuilder(all.subList(firstKept(all), all.size()));
  }

  private static int firstKept(List<SetEntry> all) {
    var whole = new DjRecipeBuilder(all);
    double end = whole.secondsAt(whole.joinOf(all.size() - 1));
    return BinarySearch.first(
        0, all.size(), index -> end - whole.secondsAt(whole.joinOf(index)) > LONGEST_KEPT_SECONDS);
  }

  private SetEntry playing() {
    return entries.get(entries.size() - 1);
  }

  private void propose(SetEntry entry) {
    next = entry;
    window = windowOf(playing(), next, origin, pinned);
  }

  private static Window windowOf(SetEntry playing, SetEntry next, double origin, boolean pinned) {
    var builder = new DjRecipeBuilder(List.of(playing, next));
    return new Window(
        builder.recipe("Auto-DJ"),
        origin,
        builder.joinOf(1).value() + builder.reach(),
        playing,
        next,
        pinned);
  }

  /** Allows one bar for planning, plus the first half of a transition. */
  private int earliestExit(double beat) {
    SetEntry playing = playing();
    SongOutline song = playing.song().outline();
    double reach = (Transition.HALF_BARS + 1) * window.recipe().master().meter().beatsPerBar();
    double wanted =
        song.startOf(playing.entry()) + (beat - origin + reach) * playing.transition().rate();
    int bar = Math.min(song.bars(), playing.entry() + 2 * Transition.HALF_BARS);
    while (bar < song.bars() && (song.startOf(bar) < wanted || (bar - playing.entry()) % 2 != 0)) {
      bar++;
    }
    return bar;
  }

  /** Whether the transition has yet to begin. */
  private boolean isBeforeTransition(double beat) {
    int reach = Transition.HALF_BARS * window.recipe().master().meter().beatsPerBar();
    return beat - origin < window.cue() - 2 * reach;
  }

  private void requireBeforeTransition(double beat) {
    if (!isBeforeTransition(beat)) {
      throw new BadInputException("the next song is coming in already");
    }
  }
}
