package mosaic.recipe.arrange;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.Master;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.RecipeDraft.Placement;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a transition with its two blocks after a gesture has changed them. If one of them has left
 * the join, the other's edge follows it. Where it cannot, the transition goes.
 */
final class TransitionFollower {
  /** A block that is moved further than this was meant to leave its neighbour. */
  private static final int FURTHEST_BARS = 8;

  private final RecipeDraft draft;
  private final TransitionLayout layout;
  private final Map<String, Placement> before;
  private Map<String, Placement> now;

  /** The changes of tempo and key of the transitions whose incoming block has moved, by its id. */
  private final Map<String, TransitionTempo.Step> lifted = new HashMap<>();

  private TransitionFollower(RecipeDraft draft) {
    this.draft = draft;
    layout = new TransitionLayout(draft);
    before = byId(draft.original().tracks());
    now = byId(draft.tracks());
  }

  /** Leaves alone the transitions that the gesture has dealt with itself. */
  static void follow(RecipeDraft draft) {
    Set<PlacedTransition> untouched = Set.copyOf(draft.transitions());
    List<PlacedTransition> transitions =
        draft.original().intactTransitions().stream().filter(untouched::contains).toList();
    if (!transitions.isEmpty()) {
      var follower = new TransitionFollower(draft);
      // All changes that move are lifted before any is put down, or they could land on each other.
      for (int i = transitions.size() - 1; i >= 0; i--) {
        follower.liftChangesIfMoved(transitions.get(i));
      }
      transitions.forEach(follower::follow);
      TransitionTempo.keepHolds(draft);
    }
  }

  private void liftChangesIfMoved(PlacedTransition old) {
    if (now.containsKey(old.in()) && !is(old.in()).at().equals(old.at())) {
      lifted.put(old.in(), liftChanges(old));
    }
  }

  private TransitionTempo.Step liftChanges(PlacedTransition old) {
    Master stepped = TransitionTempo.stepped(draft.master(), old);
    draft.setMaster(TransitionTempo.without(stepped, old.at()));
    return TransitionTempo.Step.at(stepped, old.at());
  }

  private void follow(PlacedTransition old) {
    if (old.blocks().stream().allMatch(id -> was(id).equals(blockOrNull(id)))
        && intruders(old).isEmpty()) {
      return;
    }
    // A block that has been split has left its end, or a part of a piece, to a new block.
    List<String> outs = partsOf(old.out());
    String out = outs.isEmpty() ? old.out() : outs.get(outs.size() - 1);
    PlacedTransition parted =
        old.withBlocks(
            out, old.in(), old.pieces().stream().flatMap(id -> partsOf(id).stream()).toList());
    if (!now.containsKey(old.in())
        || (now.containsKey(out) && !now.keySet().containsAll(old.pieces()))) {
      layout.remove(
          old.withBlocks(
              out,
              old.in(),
              Stream.concat(old.pieces().stream(), parted.pieces().stream()).toList()));
    } else if (now.containsKey(out) && fitsAsItIs(old, out)) {
      carry(parted);
    } else {
      layAgain(old.pieces().isEmpty() || !parted.pieces().isEmpty() ? parted : old);
    }
    now = byId(draft.tracks());
  }

  /** Whether the same music meets at the join, and the pieces have gone wherever that has. */
  private boolean fitsAsItIs(PlacedTransition old, String out) {
    double distance = is(old.in()).at().beatsSince(old.at());
    return ending(was(old.out()), draft.original())
            .movedBy(Math.max(0, distance))
            .equals(ending(is(out), draft.current()).movedBy(Math.max(0, -distance)))
        && beginning(was(old.in()), draft.original())
            .equals(beginning(is(old.in()), draft.current()))
        && !old.start().plus(distance).isBefore(MasterBeat.ZERO)
        && (distance == 0
            || old.pieces().stream()
                .allMatch(id -> is(id).at().beatsSince(was(id).at()) == distance));
  }

  private void carry(PlacedTransition transition) {
    PlacedTransition moved =
        transition.movedBy(is(transition.in()).at().beatsSince(transition.at()));
    draft.transitions().replaceAll(it -> it.in().equals(moved.in()) ? moved : it);
    TransitionTempo.Step step = lifted.get(moved.in());
    if (step != null) {
      draft.setMaster(TransitionTempo.ramped(step.putIn(draft.master(), moved.at()), moved));
    }
    for (Placement piece : intruders(moved)) {
      draft.lift(Set.of(piece.block().id()));
      layout.place(piece.block(), piece.track());
    }
  }

  private void layAgain(PlacedTransition transition) {
    boolean inLeads = lifted.containsKey(transition.in());
    TransitionTempo.Step step =
        lifted.computeIfAbsent(transition.in(), id -> liftChanges(transition));
    layout.takeUpBlocks(transition);
    Placement in = draft.find(transition.in()).orElseThrow();
    Optional<MasterBeat> join = draft.find(transition.out()).flatMap(out -> meet(out, in, inLeads));
    // A song that stays where it is keeps its tempo and key, even if it loses its transition.
    if (join.isPresent() || !inLeads) {
      draft.setMaster(step.putIn(draft.master(), join.orElse(transition.at())));
    }
    if (join.isPresent()) {
      layout.layAgain(transition, transition.before());
    }
  }

  /** Moves one block's edge to the other's, if its song and its track allow, and returns where. */
  private Optional<MasterBeat> meet(Placement out, Placement in, boolean inLeads) {
    MasterBeat join = inLeads ? in.block().at() : out.block().end();
    double gap = in.block().at().beatsSince(out.block().end());
    if (gap == 0) {
      return Optional.of(join);
    }
    int bar = draft.master().meter().beatsPerBar();
    BlockLimits limits = draft.limitsOf(inLeads ? out : in);
    boolean hasRoom =
        gap < 0
            || (inLeads
                ? join.value() <= limits.latestEnd()
                : join.value() >= limits.earliestStart());
    if (!hasRoom
        || Math.abs(gap) > FURTHEST_BARS * bar
        || join.beatsSince(out.block().at()) < bar
        || in.block().end().beatsSince(join) < bar) {
      return Optional.empty();
    }
    draft.replace(
        inLeads
            ? out.block().endingAt(join, limits::songBars)
            : in.block().startingAt(join, limits.songBars()));
    return Optional.of(join);
  }

  /** The pieces that are on a track with vocals. */
  private List<Placement> intruders(PlacedTransition transition) {
    return transition.pieces().stream()
        .map(id -> requireNonNull(now.get(id)))
        .filter(it -> TransitionLayout.intrudes(it.block(), draft.tracks().get(it.track())))
        .toList();
  }

  /** The ids of a block and of any new ones that have been split off it, in order of time. */
  private List<String> partsOf(String id) {
    Placement placed = now.get(id);
    if (placed == null) {
      return List.of();
    }
    var parts = new ArrayList<>(List.of(id));
    MasterBeat end = placed.block().end();
    for (Block block : draft.tracks().get(placed.track()).blocks()) {
      if (!before.containsKey(block.id())
          && block.song().equals(was(id).song())
          && block.at().equals(end)
          && !was(id).end().isBefore(block.end())) {
        parts.add(block.id());
        end = block.end();
      }
    }
    return parts;
  }

  /** A block's last moment, in its place, without what tells it from another block's. */
  private static Block ending(Block block, Recipe recipe) {
    Bars bars = BlockLimits.alone(block, recipe).songBars();
    return plain(block.startingAt(block.end().plus(-Block.SHORTEST_BEATS), bars));
  }

  /** The same of its first moment, moved to the start of the remix. */
  private static Block beginning(Block block, Recipe recipe) {
    Block first =
        block.endingAt(
            block.at().plus(Block.SHORTEST_BEATS), BlockLimits.alone(block, recipe)::songBars);
    return plain(first).movedBy(-block.at().value());
  }

  private static Block plain(Block block) {
    return block.copy("", block.song()).withFades(BlockFades.CUT);
  }

  private Block was(String id) {
    return requireNonNull(before.get(id)).block();
  }

  private Block is(String id) {
    return requireNonNull(now.get(id)).block();
  }

  private @Nullable Block blockOrNull(String id) {
    return now.containsKey(id) ? is(id) : null;
  }

  private static Map<String, Placement> byId(List<Track> tracks) {
    var blocks = new HashMap<String, Placement>();
    for (int track = 0; track < tracks.size(); track++) {
      for (Block block : tracks.get(track).blocks()) {
        blocks.put(block.id(), new Placement(block, track));
      }
    }
    return blocks;
  }
}
