package mosaic.recipe.arrange;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;
import mosaic.recipe.BarMap;
import mosaic.recipe.Block;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;

/** Gestures that add, move, copy and delete blocks. */
public final class PlacementGestures {
  private PlacementGestures() {}

  public static Gesture drop(Excerpt excerpt, int track, MasterBeat at) {
    return drop(excerpt, track, at, RecipeDraft.newId());
  }

  /** Places an excerpt on a track, in half or double time if that needs less time-stretching. */
  public static Gesture drop(Excerpt excerpt, int track, MasterBeat at, String newId) {
    return Gesture.onDraft(
        "add block",
        draft -> {
          draft.followIfEmpty(excerpt);
          double rate = draft.master().rateFor(excerpt.bpm(), at);
          BarBeat from = excerpt.metadata().grid().bars().placeOf(excerpt.from());
          String song = draft.nameOf(excerpt.song());
          draft.put(
              BackingGestures.looped(
                  Block.of(
                          BlockIds.requireValid(newId),
                          song,
                          at,
                          from,
                          excerpt.songBeats() / rate,
                          rate)
                      .withSound(excerpt.sound()),
                  excerpt.song()),
              track);
        });
  }

  /** Moves blocks together, no further than the start of the remix and its top track. */
  public static Gesture move(Set<String> ids, double beats, int tracks) {
    return moving(
        ids,
        beats,
        (draft, lifted) -> {
          place(draft, lifted, lifted.topTrack() + tracks, lifted.start().plus(beats), Block::id);
        });
  }

  /**
   * Moves blocks with an arrow key: sideways only into free space, and up or down to the nearest
   * track with room.
   */
  public static Gesture nudge(Set<String> ids, double beats, int tracks) {
    return moving(
        ids,
        beats,
        (draft, lifted) -> {
          double distance = lifted.withinRemix(beats, draft.master().meter());
          int rows = tracks;
          while (!fits(draft, lifted, distance, rows)) {
            if (tracks == 0 || lifted.topTrack() + rows <= 0) {
              throw new IllegalArgumentException(
                  "there is no room that way: another block is there");
            }
            rows += tracks;
          }
          place(draft, lifted, lifted.topTrack() + rows, lifted.start().plus(distance), Block::id);
        });
  }

  /** Leaves blocks where they are, and moves copies of them. */
  public static Gesture moveCopies(BlockIds ids, double beats, int tracks) {
    return Gesture.onDraft(
        "copy",
        draft -> {
          Clipboard copied = Clipboard.of(draft.original(), ids.originals());
          place(
              draft,
              copied,
              copied.topTrack() + tracks,
              copied.start().plus(beats),
              ids::forCopyOf);
        });
  }

  /** Repeats blocks straight after the last of them. */
  public static Gesture duplicate(BlockIds ids) {
    return Gesture.onDraft(
        "duplicate",
        draft -> {
          Clipboard copied = Clipboard.of(draft.original(), ids.originals());
          MasterBeat after = copied.start().plus(copied.length(draft.master().meter()));
          place(draft, copied, copied.topTrack(), after, ids::forCopyOf);
        });
  }

  /** Pastes blocks of {@code source}, which may be an earlier revision or another remix. */
  public static Gesture paste(Recipe source, BlockIds ids, int track, MasterBeat at) {
    Clipboard clipboard = Clipboard.of(source, ids.originals());
    return Gesture.onDraft(
        "paste",
        draft -> {
          clipboard.items().stream()
              .filter(item -> item.song().metadata() != null)
              .min(Comparator.comparing(item -> item.block().at()))
              .ifPresent(first -> draft.followIfEmpty(Excerpt.of(first.block(), first.song())));
          place(draft, clipboard, track, at, ids::forCopyOf);
        });
  }

  public static Gesture delete(Set<String> ids) {
    return Gesture.onDraft("delete", draft -> draft.lift(ids));
  }

  /** Lifts blocks for {@code putDown}. A move of all blocks takes all else along. */
  private static Gesture moving(
      Set<String> ids, double beats, BiConsumer<RecipeDraft, Clipboard> putDown) {
    Function<Recipe, Set<String>> moved = recipe -> beats == 0 ? ids : withTransitions(ids, recipe);
    Predicate<Recipe> movesAll =
        recipe -> recipe.blocks().map(Block::id).allMatch(moved.apply(recipe)::contains);
    return Gesture.onDraft(
            "move",
            draft -> {
              Recipe before = draft.original();
              putDown.accept(draft, draft.lift(moved.apply(before)));
              double distance = startOf(draft.current()).beatsSince(startOf(before));
              if (distance != 0 && movesAll.test(before)) {
                BarGestures.shiftAllButBlocks(draft, distance);
              }
            })
        .takingBars(
            (before, after) ->
                movesAll.test(before)
                    ? BarMap.shifting(firstBar(after) - firstBar(before))
                    : BarMap.NONE);
  }

  /** Adds the rest of each transition that has a piece, or both of its blocks, among them. */
  private static Set<String> withTransitions(Set<String> ids, Recipe recipe) {
    var all = new HashSet<>(ids);
    List<PlacedTransition> transitions = recipe.intactTransitions();
    transitions.stream()
        .filter(it -> !Collections.disjoint(ids, it.pieces()))
        .forEach(it -> all.addAll(it.blocks()));
    transitions.stream()
        .filter(it -> all.contains(it.out()) && all.contains(it.in()))
        .forEach(it -> all.addAll(it.pieces()));
    return all;
  }

  private static MasterBeat startOf(Recipe recipe) {
    return recipe.blocks().map(Block::at).min(Comparator.naturalOrder()).orElse(MasterBeat.ZERO);
  }

  private static int firstBar(Recipe recipe) {
    return (int) Math.round(startOf(recipe).value() / recipe.master().meter().beatsPerBar());
  }

  private static boolean fits(RecipeDraft draft, Clipboard blocks, double beats, int tracks) {
    return draft.hasRoom(
        blocks.items().stream()
            .map(
                item ->
                    new RecipeDraft.Placement(item.block().movedBy(beats), item.track() + tracks))
            .toList());
  }

  private static void place(
      RecipeDraft draft, Clipboard blocks, int track, MasterBeat at, Function<Block, String> ids) {
    double beats = blocks.withinRemix(at.beatsSince(blocks.start()), draft.master().meter());
    int tracks = Math.max(0, track) - blocks.topTrack();
    var names = new HashMap<String, String>();
    var placements = new ArrayList<RecipeDraft.Placement>();
    for (Clipboard.Item item : blocks.items()) {
      Block block = item.block();
      String song =
          names.computeIfAbsent(
              block.song(),
              name ->
                  item.song().equals(draft.original().songs().get(name))
                      ? name
                      : draft.nameOf(item.song()));
      placements.add(
          new RecipeDraft.Placement(
              block.copy(ids.apply(block), song).movedBy(beats), item.track() + tracks));
    }
    draft.put(placements);
  }
}
