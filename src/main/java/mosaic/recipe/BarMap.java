package mosaic.recipe;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Where an edit takes each bar, so that comments, which are not in the recipe, can go along.
 *
 * @param runs a bar goes with the first one that has it; a bar that none has is deleted
 * @param before the bars of the comments on deleted bars, by id, which lets undo put them back
 * @param after where those comments go
 */
public record BarMap(List<Run> runs, Map<String, Integer> before, Map<String, Integer> after) {
  /** Stands for the last bar of a run that has no end. */
  public static final int ENDLESS = 100_000_000;

  public static final BarMap NONE = of(List.of(new Run(1, ENDLESS, 0)));

  /** Bars that move together, by a number of bars. */
  public record Run(int first, int last, int by) {
    boolean has(int bar) {
      return first <= bar && bar <= last;
    }
  }

  public BarMap {
    runs = List.copyOf(runs);
    before = Map.copyOf(before);
    after = Map.copyOf(after);
  }

  public static BarMap of(List<Run> runs) {
    return new BarMap(runs, Map.of(), Map.of());
  }

  /** Moves every bar. Those that would come before bar 1 are deleted. */
  public static BarMap shifting(int bars) {
    return of(List.of(new Run(Math.max(1, 1 - bars), ENDLESS, bars)));
  }

  /** Where a comment goes. From a deleted bar, that is the bar which takes its place. */
  public int follow(String comment, int bar) {
    return Objects.equals(before.get(comment), bar)
        ? after.getOrDefault(comment, bar)
        : runOf(bar).map(run -> bar + run.by()).orElseGet(() -> successorOf(bar));
  }

  /** This map, remembering which of these comments, by id, are on deleted bars. */
  public BarMap remembering(Map<String, Integer> comments) {
    var from = new HashMap<>(comments);
    from.values().removeIf(bar -> runOf(bar).isPresent());
    var to = new HashMap<>(from);
    to.replaceAll(this::follow);
    return new BarMap(runs, from, to);
  }

  /** Whether all of some bars are still where they were, with nothing put between them. */
  public boolean leavesInPlace(BarRange bars) {
    return runOf(bars.first()).filter(run -> run.by() == 0 && run.has(bars.last())).isPresent();
  }

  BarMap inverse() {
    return new BarMap(
        runs.stream().map(it -> new Run(it.first + it.by, it.last + it.by, -it.by)).toList(),
        after,
        before);
  }

  private Optional<Run> runOf(int bar) {
    return runs.stream().filter(run -> run.has(bar)).findFirst();
  }

  private int successorOf(int deleted) {
    return runs.stream()
        .filter(run -> run.first > deleted)
        .min(Comparator.comparingInt(Run::first))
        .map(run -> run.first + run.by)
        .orElse(deleted);
  }
}
