package mosaic.recipe.arrange;

import static mosaic.recipe.arrange.Transition.tidy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.io.json.UnknownFields;
import mosaic.music.BinarySearch;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap.TempoChange;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.PlacedTransition;
import org.jspecify.annotations.Nullable;

/**
 * A transition's changes of tempo and key. The key changes at the join. So does the tempo, except
 * in a blend, which holds the old tempo until its start and ramps to the new one by its end.
 */
final class TransitionTempo {
  /** The changes at a plain join; null where there is none. */
  record Step(@Nullable Double bpm, @Nullable Key key) {
    static Step at(Master master, MasterBeat join) {
      return new Step(
          changeAt(master, join).filter(it -> !it.ramp()).map(TempoChange::bpm).orElse(null),
          master.keyChanges().stream()
              .filter(it -> it.at().equals(join))
              .map(Master.KeyChange::key)
              .findAny()
              .orElse(null));
    }

    Master putIn(Master master, MasterBeat join) {
      Master result = bpm == null ? master : stepping(master, join, bpm);
      return key == null ? result : keyed(result, join, key);
    }
  }

  private TransitionTempo() {}

  /** Has the remix go on at a tempo from a place. */
  static Master stepping(Master master, MasterBeat at, double bpm) {
    Master without = replacing(master, it -> it.at().equals(at) && !it.ramp());
    return bpmStated(without, at) == bpm
        ? without
        : replacing(without, it -> false, change(at, bpm, false));
  }

  /** Has the remix go on in a key from a place or, with null, in the key that it was in. */
  static Master keyed(Master master, MasterBeat at, @Nullable Key key) {
    var changes = new ArrayList<>(master.keyChanges());
    changes.removeIf(it -> it.at().equals(at));
    if (key != null) {
      changes.add(new Master.KeyChange(at, key, UnknownFields.NONE));
    }
    return changes.equals(master.keyChanges()) ? master : master.withKeyChanges(changes);
  }

  /** Spreads a step at a blend's join over the blend. */
  static Master ramped(Master master, PlacedTransition blend) {
    double from = bpmStated(master, blend.start());
    double to = bpmStated(master, blend.at());
    if (!blend.isBlend() || from == to) {
      return master;
    }
    boolean isHeld =
        blend.start().equals(MasterBeat.ZERO) || changeAt(master, blend.start()).isPresent();
    Master held =
        isHeld ? master : replacing(master, it -> false, change(blend.start(), tidy(from), false));
    return replacing(held, it -> isInside(it, blend), change(blend.end(), tidy(to), true));
  }

  /** The reverse of {@link #ramped}. */
  static Master stepped(Master master, PlacedTransition blend) {
    Optional<TempoChange> ramp = changeAt(master, blend.end()).filter(TempoChange::ramp);
    if (!blend.isBlend() || ramp.isEmpty()) {
      return master;
    }
    Predicate<TempoChange> isHold =
        it -> it.at().equals(blend.start()) && !it.ramp() && it.bpm() == bpmBefore(master, it.at());
    return stepping(
        replacing(master, isHold.or(it -> isInside(it, blend))), blend.at(), ramp.get().bpm());
  }

  /** Takes away the changes at a join. */
  static Master without(Master master, MasterBeat join) {
    return keyed(replacing(master, it -> it.at().equals(join) && !it.ramp()), join, null);
  }

  /** Where an edit has changed the tempo that leads into a blend, has the blend start from that. */
  static void keepHolds(RecipeDraft draft) {
    Master before = draft.original().master();
    if (before.tempo().equals(draft.master().tempo())) {
      return;
    }
    Set<PlacedTransition> unmoved = Set.copyOf(draft.original().transitions());
    for (PlacedTransition blend : draft.transitions()) {
      Master now = draft.master();
      MasterBeat start = blend.start();
      Optional<TempoChange> was = changeAt(before, start);
      Optional<TempoChange> is = changeAt(now, start);
      boolean lostRamp = is.isEmpty() && was.filter(TempoChange::ramp).isPresent();
      boolean wasHold =
          is.equals(was)
              && was.filter(it -> !it.ramp() && it.bpm() == bpmBefore(before, start)).isPresent();
      if (blend.isBlend() && unmoved.contains(blend) && (lostRamp || wasHold)) {
        draft.setMaster(
            replacing(
                now, it -> it.at().equals(start), change(start, bpmBefore(now, start), false)));
      }
    }
  }

  private static boolean isInside(TempoChange change, PlacedTransition blend) {
    return blend.start().isBefore(change.at()) && !blend.end().isBefore(change.at());
  }

  /** The tempo last stated by a place. A later blend's ramp may be waiting for its hold. */
  private static double bpmStated(Master master, MasterBeat at) {
    return bpmBefore(master, at.plus(Block.SHORTEST_BEATS));
  }

  private static double bpmBefore(Master master, MasterBeat at) {
    List<TempoChange> changes = master.tempo().changes();
    int earlier = BinarySearch.count(changes, it -> it.at().isBefore(at));
    return earlier == 0 ? master.tempo().bpm() : changes.get(earlier - 1).bpm();
  }

  private static Optional<TempoChange> changeAt(Master master, MasterBeat at) {
    return master.tempo().changes().stream().filter(it -> it.at().equals(at)).findFirst();
  }

  private static TempoChange change(MasterBeat at, double bpm, boolean ramp) {
    return new TempoChange(at, bpm, ramp, UnknownFields.NONE);
  }

  private static Master replacing(Master master, Predicate<TempoChange> old, TempoChange... added) {
    List<TempoChange> changes =
        Stream.concat(master.tempo().changes().stream().filter(old.negate()), Stream.of(added))
            .toList();
    return changes.equals(master.tempo().changes()) ? master : master.withTempoChanges(changes);
  }
}
