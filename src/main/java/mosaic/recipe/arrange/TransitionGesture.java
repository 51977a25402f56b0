package mosaic.recipe.arrange;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** Puts a {@link Transition} between two blocks of a remix. */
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
          smooth(draft, chosen.size() == 2 ? chosen.get(0) : before(in, recipe), in);
        });
  }

  /** The one that ends nearest to its start; of several, the one on its own track. */
  private static Block before(Block next, Recipe recipe) {
    int track = trackOf(next, recipe);
    var tracks = new HashMap<String, Integer>();
    for (int i = 0; i < recipe.tracks().size(); i++) {
      for (Block block : recipe.tracks().get(i).blocks()) {
        tracks.put(block.id(), i);
      }
    }
    return recipe
        .blocks()
        .filter(it -> it.at().isBefore(next.at()) && it.end().isBefore(next.end()))
        .min(
            Comparator.<Block>comparingDouble(it -> Math.abs(it.end().beatsSince(next.at())))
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
    Transition.Pieces pieces = transition.cut(out, in, recipe, room);

    draft.lift(Set.of(first.id(), second.id()));
    int outTrack = trackOf(first, recipe);
    int inTrack = trackOf(second, recipe);
    draft.put(pieces.out(), outTrack);
    draft.put(pieces.in(), inTrack);
    pieces.lead().ifPresent(lead -> draft.put(renamed(lead), inTrack));
    pieces.tail().ifPresent(tail -> draft.put(renamed(tail), outTrack));
    pieces.echo().ifPresent(echo -> draft.put(renamed(echo), echoTrack(draft)));
    draft.setMaster(master.withTempoChanges(with(master.tempo(), pieces.tempo())));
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

  private static List<TempoMap.TempoChange> with(TempoMap tempo, List<TempoMap.TempoChange> added) {
    MasterBeat start = added.get(0).at();
    MasterBeat end = added.get(added.size() - 1).at();
    List<TempoMap.TempoChange> kept =
        tempo.changes().stream()
            .filter(it -> it.at().isBefore(start) || end.isBefore(it.at()))
            .toList();
    boolean steady =
        kept.size() == tempo.changes().size()
            && added.stream().allMatch(it -> it.bpm() == tempo.bpmAt(start));
    return steady
        ? kept
        : Stream.concat(
                kept.stream(), added.stream().filter(it -> MasterBeat.ZERO.isBefore(it.at())))
            .toList();
  }

  private static int echoTrack(RecipeDraft draft) {
    Track wanted = Transition.echoTrack(RecipeDraft.newId());
    int found = draft.tracks().stream().map(Track::channel).toList().indexOf(wanted.channel());
    if (found < 0) {
      draft.tracks().add(wanted);
    }
    return found < 0 ? draft.tracks().size() - 1 : found;
  }

  private static Block renamed(Block piece) {
    return piece.copy(RecipeDraft.newId(), piece.song());
  }

  private static int trackOf(Block block, Recipe recipe) {
    return recipe.tracks().stream()
        .map(track -> track.blocks().contains(block))
        .toList()
        .indexOf(true);
  }
}
