package mosaic.service.remix;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.assist.mashup.MashupPlan;
import mosaic.assist.mashup.MashupPlan.MashupSection;
import mosaic.io.BadInputException;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/**
 * One state of a mashup that is being steered.
 *
 * @param choice what the user asked for, in which a slot may be free
 */
record MashupVersion(MashupChoice choice, MashupPlan plan, Recipe recipe) {
  private static final String BACKING_TRACK = "backing";

  UUID voice() {
    return UUID.fromString(plan.voice());
  }

  UUID backing() {
    return UUID.fromString(plan.backing());
  }

  /** How many of this version's blocks another recipe has, playing the same songs. */
  long blocksIn(Recipe other) {
    Set<Block> theirs = other.blocks().collect(toSet());
    return recipe
        .blocks()
        .filter(it -> theirs.contains(it) && other.songOf(it).isSameMusicAs(recipe.songOf(it)))
        .count();
  }

  /** The bar at which each section starts, counted from 0, and then the end of the last. */
  List<Integer> sectionEdges() {
    var edges = new ArrayList<>(List.of(0));
    for (MashupSection section : plan.sections()) {
      edges.add(edges.get(edges.size() - 1) + section.bars());
    }
    return edges;
  }

  /**
   * Puts this version's backing into some sections of a recipe. The rest stays, with any edits that
   * were made by hand.
   *
   * @param idSuffix keeps the ids of the new blocks apart from those that are there
   */
  Recipe splicedInto(Recipe other, Set<Integer> sections, String idSuffix) {
    List<Integer> edges = sectionEdges();
    int barBeats = recipe.master().meter().beatsPerBar();
    Predicate<Block> isInside =
        block -> {
          double bar = block.at().value() / barBeats;
          return sections.stream().anyMatch(it -> edges.get(it) <= bar && bar < edges.get(it + 1));
        };
    Track old = backingOf(other);
    Track spliced =
        old.withBlocks(
            Stream.concat(
                old.blocks().stream().filter(isInside.negate()),
                backingOf(recipe).blocks().stream()
                    .filter(isInside)
                    .map(it -> it.copy(it.id() + idSuffix, it.song()))));
    return other.withTracks(
        other.tracks().stream().map(it -> it.equals(old) ? spliced : it).toList());
  }

  private static Track backingOf(Recipe recipe) {
    return recipe.tracks().stream()
        .filter(it -> it.id().equals(BACKING_TRACK))
        .findAny()
        .orElseThrow(() -> new BadInputException("the backing's track has been removed"));
  }
}
