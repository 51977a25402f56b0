package mosaic.recipe.arrange;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** Puts a {@link Transition} between two blocks of a remix, changes it, or takes it away. */
public final class TransitionGesture {
  private TransitionGesture() {}

  /** Between two blocks or, given one, between the block that comes before it and that one. */
  public static Gesture of(Set<String> ids) {
    return Gesture.onDraft(
        "smooth transition",
        draft -> {
          Recipe recipe = draft.original();
          List<Block> chosen =
              recipe
                  .blocks()
                  .filter(it -> ids.contains(it.id()))
                  .sorted(Comparator.comparing(Block::at))
                  .toList();
          if (chosen.isEmpty() || chosen.size() > 2) {
            throw new IllegalArgumentException(
                "select the block to lead into, or the two to go between");
          }
          Block in = chosen.get(chosen.size() - 1);
          Block out = chosen.size() == 2 ? chosen.get(0) : before(in, recipe);
          for (PlacedTransition other : recipe.intactTransitions()) {
            if (other.in().equals(in.id())
                || other.out().equals(out.id())
                || !Collections.disjoint(other.pieces(), ids)) {
              throw new IllegalArgumentException("there is a transition there already");
            }
          }
          smooth(draft, out, in);
        });
  }

  /** Has the transition into a block reach some beats further, as far as there is room. */
  public static Gesture resize(String in, double beats) {
    return change(
        "transition length",
        in,
        (draft, transition) -> {
          var layout = new TransitionLayout(draft);
          layout.takeUp(transition);
          boolean isSame =
              !layout.layAgain(transition, transition.before() + beats)
                  || draft.transitions().stream()
                      .anyMatch(it -> it.in().equals(in) && it.before() == transition.before());
          if (isSame) {
            throw new IllegalArgumentException(
                beats > 0
                    ? "the transition has no more room in its blocks"
                    : "the transition is as short as it can be");
          }
        });
  }

  /** Lets the incoming song settle into its own key, or keeps it in the key before the join. */
  public static Gesture setOwnKey(String in, boolean ownKey) {
    return change(
        "transition key",
        in,
        (draft, transition) -> settle(draft, draft.find(in).orElseThrow().block(), ownKey));
  }

  /** Leaves the two blocks meeting in a cut, in the tempo and key from before the transition. */
  public static Gesture remove(String in) {
    return change(
        "remove transition",
        in,
        (draft, transition) -> new TransitionLayout(draft).remove(transition));
  }

  private static Gesture change(
      String label, String in, BiConsumer<RecipeDraft, PlacedTransition> action) {
    return Gesture.onDraft(
        label,
        draft ->
            action.accept(
                draft,
                draft.original().intactTransitions().stream()
                    .filter(it -> it.in().equals(in))
                    .findAny()
                    .orElseThrow(() -> Gesture.dropped(label, "transition"))));
  }

  /**
   * The one that ends nearest to its start; of several, the one on the nearest track. Vocals come
   * last unless it is vocals too, and the pieces of transitions do not count.
   */
  private static Block before(Block next, Recipe recipe) {
    int track = trackOf(next, recipe);
    var tracks = new HashMap<String, Integer>();
    for (int i = 0; i < recipe.tracks().size(); i++) {
      for (Block block : recipe.tracks().get(i).blocks()) {
        tracks.put(block.id(), i);
      }
    }
    Set<String> pieces =
        recipe.intactTransitions().stream()
            .flatMap(it -> it.pieces().stream())
            .collect(Collectors.toSet());
    return recipe
        .blocks()
        .filter(it -> !pieces.contains(it.id()))
        .filter(it -> it.at().isBefore(next.at()) && it.end().isBefore(next.end()))
        .min(
            Comparator.<Block, Boolean>comparing(
                    it -> TransitionLayout.isVocals(it) != TransitionLayout.isVocals(next))
                .thenComparingDouble(it -> Math.abs(it.end().beatsSince(next.at())))
                .thenComparingInt(it -> Math.abs(tracks.getOrDefault(it.id(), 0) - track)))
        .orElseThrow(() -> new IllegalArgumentException("no block comes before this one"));
  }

  private static void smooth(RecipeDraft draft, Block first, Block second) {
    Recipe recipe = draft.original();
    Master master = recipe.master();
    int bar = master.meter().beatsPerBar();
    var leaving = BlockLimits.alone(first, recipe);
    var coming = BlockLimits.alone(second, recipe);
    Bars bars = coming.songBars();
    // The second is cut to a downbeat, and closes up to the last one that the first can reach.
    var downbeat = new MasterBeat(bar * Math.ceil(second.at().value() / bar));
    double reach = Math.min(leaving.latestEnd(), Math.max(first.end().value(), downbeat.value()));
    var join = new MasterBeat(Math.min(downbeat.value(), bar * Math.floor(reach / bar)));
    if (join.beatsSince(first.at()) < bar || second.end().beatsSince(downbeat) < bar) {
      throw new IllegalArgumentException(
          "a transition needs a bar of each block, one after the other");
    }
    Block out = first.endingAt(join, leaving::songBars);
    Block in = second.startingAt(downbeat, bars).movedBy(join.beatsSince(downbeat));
    Transition transition = choose(recipe, out, in);
    in = atRate(in, transition.rate(), recipe);
    double room = Math.max(1, Math.floor(Math.min(out.beats(), in.beats()) / bar / 2)) * bar;
    draft.lift(Set.of(first.id(), second.id()));
    draft.put(out, trackOf(first, recipe));
    draft.put(in, trackOf(second, recipe));
    draft.setMaster(TransitionTempo.stepping(master, join, transition.bpm()));
    settle(draft, in, true);
    if (!new TransitionLayout(draft)
        .lay(out.id(), in.id(), transition.kind(), transition.usualReach(master.meter(), room))) {
      throw new IllegalArgumentException(
          "there is no room between the transitions on either side. Shorten one of them");
    }
  }

  /** Has the remix change to a block's own key where it starts, unless it is in that key anyway. */
  private static void settle(RecipeDraft draft, Block in, boolean ownKey) {
    SongRef song = draft.original().songOf(in);
    Zone zone = Excerpt.of(in.endingAt(in.at().plus(1)), song).zone();
    Master master = TransitionTempo.keyed(draft.master(), in.at(), null);
    boolean isShifted =
        master.heldAt(in.at()).shiftFor(zone) != 0 && in.shift() == null && song.backing() == null;
    draft.setMaster(
        ownKey && isShifted ? TransitionTempo.keyed(master, in.at(), zone.key()) : master);
  }

  private static Transition choose(Recipe recipe, Block out, Block in) {
    Excerpt old = Excerpt.of(out, recipe.songOf(out));
    Excerpt next = Excerpt.of(in, recipe.songOf(in));
    if (old.metadata().grid().isDoubtful() || next.metadata().grid().isDoubtful()) {
      return Transition.fade(next.bpm());
    }
    double bpm = recipe.master().tempo().bpmAt(in.at().plus(-Block.SHORTEST_BEATS));
    return Transition.of(bpm, old.zone().meter(), next.bpm(), next.zone().meter());
  }

  /** A block that would get longer is cut short, so that it runs into nothing after it. */
  private static Block atRate(Block block, double rate, Recipe recipe) {
    Block changed = block.atRate(rate);
    return changed.beats() <= block.beats()
        ? changed
        : changed.endingAt(
            block.end(), () -> Excerpt.of(block, recipe.songOf(block)).metadata().grid().bars());
  }

  private static int trackOf(Block block, Recipe recipe) {
    return recipe.tracks().stream()
        .map(track -> track.blocks().contains(block))
        .toList()
        .indexOf(true);
  }
}
