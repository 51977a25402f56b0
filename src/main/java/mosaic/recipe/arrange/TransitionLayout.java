package mosaic.recipe.arrange;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import mosaic.io.json.UnknownFields;
import mosaic.music.MasterBeat;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.RecipeDraft.Placement;

/**
 * Turns a plain join in a draft into a transition, and back. At a plain join two blocks meet, and
 * the tempo and key may change in one step.
 */
record TransitionLayout(RecipeDraft draft) {
  private static final String TRACK_NAME = "Transitions";

  /**
   * Lays a transition over a plain join.
   *
   * @param wanted beats on either side of the join; it gets fewer where there is no room
   * @return whether there was room for any
   */
  boolean lay(String outId, String inId, Transition.Kind kind, double wanted) {
    Placement out = draft.find(outId).orElseThrow();
    Placement in = draft.find(inId).orElseThrow();
    MasterBeat join = in.block().at();
    double step = kind == Transition.Kind.ECHO_OUT ? 1 : draft.master().meter().beatsPerBar();
    double room = roomAt(out.block(), in.block(), kind);
    double beats = step * Math.floor(Math.min(Math.max(step, wanted), room) / step);
    if (beats <= 0 || !out.block().end().equals(join)) {
      return false;
    }
    Recipe now = draft.current();
    Transition.Pieces cut =
        new Transition(kind, now.master().tempo().bpmAt(join), in.block().rate(), 0)
            .cutOver(out.block(), in.block(), now, beats);
    draft.replace(cut.out());
    draft.replace(cut.in());
    var pieces = new ArrayList<String>();
    cut.lead().ifPresent(it -> pieces.add(place(renamed(it), in.track())));
    cut.tail().ifPresent(it -> pieces.add(place(renamed(it), out.track())));
    cut.echo()
        .map(TransitionLayout::renamed)
        .ifPresent(it -> pieces.add(placeOn(it, 0, Transition.echoTrack(RecipeDraft.newId()))));
    var placed =
        new PlacedTransition(
            inId,
            outId,
            join,
            beats,
            kind == Transition.Kind.BLEND ? beats : 0,
            pieces,
            UnknownFields.NONE);
    draft.transitions().removeIf(it -> it.in().equals(inId));
    draft.transitions().add(placed);
    draft.setMaster(TransitionTempo.ramped(draft.master(), placed));
    return true;
  }

  /** Lays one of the same kind as one that has been taken up. */
  boolean layAgain(PlacedTransition old, double wanted) {
    Transition.Kind kind =
        old.isBlend()
            ? Transition.Kind.BLEND
            : old.isEchoOut() ? Transition.Kind.ECHO_OUT : Transition.Kind.FADE;
    return lay(old.out(), old.in(), kind, wanted);
  }

  /** Leaves a plain join, with the tempo and key that the transition led to. */
  void takeUp(PlacedTransition transition) {
    draft.setMaster(TransitionTempo.stepped(draft.master(), transition));
    takeUpBlocks(transition);
  }

  /** The same for one whose changes of tempo are gone already. */
  void takeUpBlocks(PlacedTransition transition) {
    draft.transitions().removeIf(it -> it.in().equals(transition.in()));
    draft.lift(Set.copyOf(transition.pieces()));
    if (!transition.isBlend()) {
      draft.find(transition.out()).map(out -> restored(out, transition)).ifPresent(draft::replace);
    }
  }

  /** Takes away all that a transition added, and any track that was made for it alone. */
  void remove(PlacedTransition transition) {
    Set<String> used =
        draft.original().tracks().stream()
            .filter(
                track ->
                    track.blocks().stream().anyMatch(it -> transition.pieces().contains(it.id())))
            .map(Track::id)
            .collect(toSet());
    takeUp(transition);
    draft.setMaster(TransitionTempo.without(draft.master(), transition.at()));
    Set<String> names = Set.of(TRACK_NAME, Transition.echoTrack("").name());
    draft
        .tracks()
        .removeIf(
            it -> used.contains(it.id()) && it.blocks().isEmpty() && names.contains(it.name()));
  }

  /** Puts a piece on a track, or else on a later one that sounds the same. Returns its id. */
  String place(Block piece, int track) {
    Track own = draft.tracks().get(track);
    return placeOn(
        piece,
        track,
        Track.empty(RecipeDraft.newId(), TRACK_NAME)
            .withMix(own.volume(), own.mute(), own.solo())
            .withChannel(own.channel()));
  }

  /** Whether a piece that is not vocals itself would be among vocals on a track. */
  static boolean intrudes(Block piece, Track track) {
    return !isVocals(piece) && track.blocks().stream().anyMatch(TransitionLayout::isVocals);
  }

  static boolean isVocals(Block block) {
    return block.sound().stem() == Stem.VOCALS;
  }

  /** Uses the first suitable track from {@code first} down that is set like {@code spare}. */
  private String placeOn(Block piece, int first, Track spare) {
    List<Track> tracks = draft.tracks();
    int index = first;
    while (index < tracks.size()
        && !(soundsLike(tracks.get(index), spare)
            && !intrudes(piece, tracks.get(index))
            && draft.hasRoom(List.of(new Placement(piece, index))))) {
      index++;
    }
    if (index == tracks.size()) {
      tracks.add(spare);
    }
    draft.put(piece, index);
    return piece.id();
  }

  private static boolean soundsLike(Track one, Track other) {
    return one.volume() == other.volume()
        && one.mute() == other.mute()
        && one.solo() == other.solo()
        && one.channel().equals(other.channel());
  }

  /** It stays inside its two blocks, and clear of their other transitions. */
  private double roomAt(Block out, Block in, Transition.Kind kind) {
    // An echo is cut from the outgoing block, which keeps more than it gives.
    MasterBeat start =
        kind == Transition.Kind.ECHO_OUT
            ? out.at().plus(out.beats() / 2 + Block.SHORTEST_BEATS)
            : out.at();
    MasterBeat end = in.end();
    for (PlacedTransition other : draft.transitions()) {
      start = other.in().equals(out.id()) ? start.orLater(other.end()) : start;
      end = other.out().equals(in.id()) ? end.orEarlier(other.start()) : end;
    }
    double before = Math.min(BlockFades.LONGEST_FADE, in.at().beatsSince(start));
    return kind == Transition.Kind.BLEND ? Math.min(before, end.beatsSince(in.at())) : before;
  }

  /** The outgoing block with its echoed beats back, or without its fade. */
  private Block restored(Placement out, PlacedTransition transition) {
    Block block = out.block();
    if (!transition.isEchoOut()) {
      return block.withFades(block.fades().withFadeOut(0));
    }
    BlockLimits limits = draft.limitsOf(out);
    MasterBeat end = block.end().plus(transition.before());
    return end.value() <= limits.latestEnd() ? block.endingAt(end, limits::songBars) : block;
  }

  private static Block renamed(Block piece) {
    return piece.copy(RecipeDraft.newId(), piece.song());
  }
}
