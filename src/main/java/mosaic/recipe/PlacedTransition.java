package mosaic.recipe;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mosaic.io.json.UnknownFields;
import mosaic.music.MasterBeat;

/**
 * Says which blocks make up a transition, so that the editor can treat it as one thing. The sound
 * comes from those blocks and from the master's changes of tempo and key, not from this.
 *
 * @param in the id of the incoming block, which also identifies the transition
 * @param out the id of the outgoing block
 * @param at the join, where the incoming block starts
 * @param before how many beats it reaches ahead of the join, as {@code after} does past it
 * @param pieces the ids of the further blocks that were cut from the two songs
 */
public record PlacedTransition(
    String in,
    String out,
    MasterBeat at,
    double before,
    double after,
    List<String> pieces,
    UnknownFields extras) {
  static final int MAX_TRANSITIONS = 2000;

  public PlacedTransition {
    pieces = List.copyOf(pieces);
  }

  public MasterBeat start() {
    return at.plus(-before);
  }

  public MasterBeat end() {
    return at.plus(after);
  }

  /** Whether the two songs play together. If not, the old one echoes out or fades out. */
  public boolean isBlend() {
    return after > 0;
  }

  public boolean isEchoOut() {
    return !isBlend() && !pieces.isEmpty();
  }

  /** The ids of the two blocks and of the pieces. */
  public List<String> blocks() {
    return Stream.concat(Stream.of(out, in), pieces.stream()).toList();
  }

  public PlacedTransition movedBy(double beats) {
    return new PlacedTransition(in, out, at.plus(beats), before, after, pieces, extras);
  }

  public PlacedTransition withBlocks(String newOut, String newIn, List<String> newPieces) {
    return new PlacedTransition(newIn, newOut, at, before, after, newPieces, extras);
  }

  /** Another program may have changed the blocks, and left this as it was. */
  boolean describes(Map<String, Block> blocks) {
    return blocks.keySet().containsAll(blocks())
        && requireNonNull(blocks.get(in)).at().equals(at)
        && requireNonNull(blocks.get(out)).end().equals(isEchoOut() ? start() : at);
  }
}
