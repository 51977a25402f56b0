package mosaic.recipe;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import mosaic.json.Extras;

/**
 * A row of blocks.
 *
 * @param volume in decibels
 */
public record Track(
    String id,
    String name,
    double volume,
    boolean mute,
    boolean solo,
    List<Block> blocks,
    Extras extras) {
  public static final double QUIETEST_DB = -60;
  public static final double LOUDEST_DB = 12;

  public Track {
    if (name.length() > Recipe.LONGEST_NAME) {
      throw new IllegalArgumentException(
          "a track's name has at most " + Recipe.LONGEST_NAME + " characters");
    }
    blocks = List.copyOf(blocks);
  }

  public static Track empty(String id, String name) {
    return new Track(id, name, 0, false, false, List.of(), Extras.NONE);
  }

  /** The track with other blocks, put in order of time so that equal tracks compare equal. */
  public Track withBlocks(Stream<Block> newBlocks) {
    var inOrder = newBlocks.sorted(Comparator.comparing(Block::at).thenComparing(Block::id));
    return new Track(id, name, volume, mute, solo, inOrder.toList(), extras);
  }

  public Track withName(String newName) {
    return new Track(id, newName, volume, mute, solo, blocks, extras);
  }

  public Track withMix(double newVolume, boolean newMute, boolean newSolo) {
    return new Track(id, name, newVolume, newMute, newSolo, blocks, extras);
  }

  public boolean hasRoomFor(Block block) {
    return blocks.stream().noneMatch(block::overlaps);
  }
}
