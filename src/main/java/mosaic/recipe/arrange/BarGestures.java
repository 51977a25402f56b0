package mosaic.recipe.arrange;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mosaic.music.MasterBeat;
import mosaic.recipe.BarMap;
import mosaic.recipe.BarMap.Run;
import mosaic.recipe.BarRange;
import mosaic.recipe.Marker;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;

/**
 * Gestures on whole bars, across all tracks. Each cuts the time line into slices and puts those
 * together again, with their blocks, curves, markers, transitions and changes of tempo and key.
 *
 * <p>New blocks and markers get ids that start with {@code idPrefix}, which the browser chooses.
 */
public final class BarGestures {
  private BarGestures() {}

  /** Puts in empty bars, which get these numbers. */
  public static Gesture insert(BarRange bars, String idPrefix) {
    return splicing(
        "insert bars",
        idPrefix,
        before(bars.first()),
        new Run(bars.first(), BarMap.ENDLESS, bars.count()));
  }

  public static Gesture delete(BarRange bars, String idPrefix) {
    return splicing(
        "delete bars",
        idPrefix,
        before(bars.first()),
        new Run(bars.last() + 1, BarMap.ENDLESS, -bars.count()));
  }

  /** Repeats bars straight after themselves. */
  public static Gesture duplicate(BarRange bars, String idPrefix) {
    return splicing(
        "duplicate bars",
        idPrefix,
        before(bars.last() + 1),
        new Run(bars.first(), BarMap.ENDLESS, bars.count()));
  }

  /** Moves bars so that they start at another. The bars that they pass close up behind them. */
  public static Gesture move(BarRange bars, int to, String idPrefix) {
    if (to == bars.first()) {
      return new Gesture("move bars", recipe -> recipe);
    }
    boolean back = to < bars.first();
    BarRange early = back ? new BarRange(to, bars.first() - 1) : bars;
    BarRange late = back ? bars : new BarRange(bars.last() + 1, to + bars.count() - 1);
    return splicing(
        "move bars",
        idPrefix,
        before(early.first()),
        new Run(late.first(), late.last(), -early.count()),
        new Run(early.first(), early.last(), late.count()),
        new Run(late.last() + 1, BarMap.ENDLESS, 0));
  }

  /** Takes all else along with blocks that have all been moved. No marker is lost at the start. */
  static void shiftAllButBlocks(RecipeDraft draft, double beats) {
    var slice =
        new Slice(draft.original(), new MasterBeat(Math.max(0, -beats)), Slice.ENDLESS, beats);
    spliceMasterAndCurves(draft, List.of(slice));
    draft.markers().replaceAll(it -> it.movedTo(slice.moved(it.at()).orLater(MasterBeat.ZERO)));
    draft.transitions().clear();
    draft.original().intactTransitions().forEach(it -> draft.transitions().add(it.movedBy(beats)));
  }

  private static Run before(int bar) {
    return new Run(1, bar - 1, 0);
  }

  /** The runs are in their new order. */
  private static Gesture splicing(String label, String idPrefix, Run... all) {
    List<Run> runs = Stream.of(all).filter(run -> run.first() <= run.last()).toList();
    return new Gesture(
        label,
        recipe ->
            spliced(recipe, runs.stream().map(run -> sliceOf(recipe, run)).toList(), idPrefix),
        (before, after) -> BarMap.of(runs));
  }

  /** A transition that an edge of the slice would cut is first reduced to a plain join. */
  private static Slice sliceOf(Recipe recipe, Run run) {
    double bar = recipe.master().meter().beatsPerBar();
    var from = new MasterBeat((run.first() - 1) * bar);
    MasterBeat to = new MasterBeat(run.last() * bar).orEarlier(Slice.ENDLESS);
    var draft = new RecipeDraft(recipe);
    recipe.intactTransitions().stream()
        .filter(it -> isCutAt(it, from) || isCutAt(it, to))
        .forEach(new TransitionLayout(draft)::takeUp);
    TransitionTempo.keepHolds(draft);
    return new Slice(draft.current(), from, to, run.by() * bar);
  }

  private static boolean isCutAt(PlacedTransition transition, MasterBeat edge) {
    boolean partsBlocks =
        edge.equals(transition.at()) || (transition.isEchoOut() && edge.equals(transition.start()));
    return partsBlocks || (transition.start().isBefore(edge) && edge.isBefore(transition.end()));
  }

  private static Recipe spliced(Recipe recipe, List<Slice> slices, String idPrefix) {
    var draft = new RecipeDraft(recipe);
    var blocks = new BlockSplice(slices, idsFrom(idPrefix));
    for (int track = 0; track < draft.tracks().size(); track++) {
      draft.tracks().set(track, draft.tracks().get(track).withBlocks(blocks.blocksOf(track)));
    }
    spliceMasterAndCurves(draft, slices);
    UnaryOperator<String> markerIds = idsFrom(idPrefix);
    draft.markers().clear();
    for (Slice slice : slices) {
      recipe.markers().stream()
          .filter(it -> slice.has(it.at()))
          .forEach(
              it ->
                  draft
                      .markers()
                      .add(
                          new Marker(
                              markerIds.apply(it.id()),
                              slice.moved(it.at()),
                              it.name(),
                              it.extras())));
    }
    spliceTransitions(draft, slices, blocks);
    return draft.recipe();
  }

  private static void spliceMasterAndCurves(RecipeDraft draft, List<Slice> slices) {
    draft.setMaster(MasterSplice.of(draft.master(), slices));
    draft.tracks().replaceAll(it -> it.withChannel(CurveSplice.of(it.channel(), slices)));
  }

  /** A transition that was taken up is laid again, if its two blocks still meet. */
  private static void spliceTransitions(RecipeDraft draft, List<Slice> slices, BlockSplice blocks) {
    var takenUp = new ArrayList<PlacedTransition>();
    draft.transitions().clear();
    List<PlacedTransition> transitions = draft.original().intactTransitions();
    for (int i = 0; i < slices.size(); i++) {
      int index = i;
      Slice slice = slices.get(index);
      for (PlacedTransition old : transitions) {
        Optional<String> out = blocks.idOf(old.out(), index);
        Optional<String> in = blocks.idOf(old.in(), index);
        if (slice.surrounds(old.at()) && out.isPresent() && in.isPresent()) {
          boolean isWhole = slice.source().transitions().contains(old);
          List<String> pieces =
              isWhole
                  ? old.pieces().stream().flatMap(id -> blocks.idOf(id, index).stream()).toList()
                  : old.pieces();
          (isWhole ? draft.transitions() : takenUp)
              .add(old.movedBy(slice.by()).withBlocks(out.get(), in.get(), pieces));
        }
      }
    }
    takenUp.forEach(it -> new TransitionLayout(draft).layAgain(it, it.before()));
  }

  /** Gives each id back the first time that it is asked for, and a new one after that. */
  private static UnaryOperator<String> idsFrom(String prefix) {
    BlockIds.requireValid(prefix);
    var used = new HashSet<String>();
    var count = new AtomicInteger();
    return id -> used.add(id) ? id : prefix + count.getAndIncrement();
  }
}
