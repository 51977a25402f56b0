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
 * A mix without end. What sounds is always a short recipe of the song that plays and the next, and
 * the listener says when they have passed from the one to the other. Threads may share it.
 */
public final class DjSet {
  private static final double LONGEST_KEPT_SECONDS = (Recipe.MAX_HOURS - 0.5) * 3600;

  private final AutoDj dj;
  private final List<SetEntry> turns = new ArrayList<>();
  private SetEntry next;
  private double weight;
  private boolean pinned;
  private double origin;
  private volatile Window window;

  /**
   * What sounds now.
   *
   * @param origin where the recipe starts, in beats from the start of the set
   * @param cue the beat of the recipe by which the next song has taken over
   */
  public record Window(
      Recipe recipe, double origin, double cue, SetEntry playing, SetEntry next, boolean pinned) {}

  public DjSet(AutoDj dj, Optional<String> first, double weight) {
    this.dj = dj;
    this.weight = weight;
    turns.add(dj.open(first));
    next = dj.follow(turns.get(0), 0, weight, Optional.empty());
    window = windowOf(turns.get(0), next, 0, false);
  }

  public Window window() {
    return window;
  }

  /** Goes on from the window with that origin, once its cue has been passed. */
  public synchronized void advance(double passedOrigin) {
    if (passedOrigin == origin) {
      origin += new DjRecipeBuilder(List.of(playing(), next)).joinOf(1).value();
      turns.add(next);
      turns.subList(0, firstKept(turns)).clear();
      dj.played(next);
      pinned = false;
      propose(dj.follow(playing(), 0, weight, Optional.empty()));
    }
  }

  /**
   * Goes to the next song as soon as a transition can start. Each {@code beat} is the listener's.
   */
  public synchronized void skip(double beat) {
    if (isOpen(beat)) {
      propose(
          dj.cutIn(
              playing(), Math.min(next.exit(), earliestExit(beat)), weight, next.disc().key()));
    }
  }

  /** Has a song come next, whatever the weight; with none, leaves the choice to the DJ again. */
  public synchronized void pin(double beat, Optional<String> song) {
    requireOpen(beat);
    SetEntry chosen = dj.follow(playing(), earliestExit(beat), weight, song);
    pinned = song.isPresent();
    propose(chosen);
  }

  /** Bans the next song. */
  public synchronized void ban(double beat) {
    requireOpen(beat);
    dj.ban(next.disc().key());
    pin(beat, Optional.empty());
  }

  public synchronized void weigh(double beat, double newWeight) {
    weight = newWeight;
    if (isOpen(beat)) {
      pin(beat, Optional.of(next.disc().key()).filter(song -> pinned));
    }
  }

  /** All that has been played, and the next song; of a very long set, the last few hours. */
  public synchronized DjRecipeBuilder soFar() {
    List<SetEntry> all = Stream.concat(turns.stream(), Stream.of(next)).toList();
    return new DjRecipeBuilder(all.subList(firstKept(all), all.size()));
  }

  private static int firstKept(List<SetEntry> all) {
    var whole = new DjRecipeBuilder(all);
    double end = whole.secondsAt(whole.joinOf(all.size() - 1));
    return BinarySearch.first(
        0, all.size(), turn -> end - whole.secondsAt(whole.joinOf(turn)) > LONGEST_KEPT_SECONDS);
  }

  private SetEntry playing() {
    return turns.get(turns.size() - 1);
  }

  private void propose(SetEntry entry) {
    next = entry;
    window = windowOf(playing(), next, origin, pinned);
  }

  private static Window windowOf(SetEntry playing, SetEntry next, double origin, boolean pinned) {
    var tape = new DjRecipeBuilder(List.of(playing, next));
    return new Window(
        tape.recipe("Auto-DJ"),
        origin,
        tape.joinOf(1).value() + tape.reach(),
        playing,
        next,
        pinned);
  }

  /** Leaves a bar to plan in, and then the first half of a transition. */
  private int earliestExit(double beat) {
    SetEntry playing = playing();
    SongOutline song = playing.disc().outline();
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
  private boolean isOpen(double beat) {
    int reach = Transition.HALF_BARS * window.recipe().master().meter().beatsPerBar();
    return beat - origin < window.cue() - 2 * reach;
  }

  private void requireOpen(double beat) {
    if (!isOpen(beat)) {
      throw new BadInputException("the next song is coming in already");
    }
  }
}
