package mosaic.recipe;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import mosaic.io.json.UnknownFields;
import mosaic.music.IntervalIndex;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;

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
    Channel channel,
    List<Block> blocks,
    UnknownFields extras) {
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
    return new Track(id, name, 0, false, false, Channel.PLAIN, List.of(), UnknownFields.NONE);
  }

  /** The track with other blocks, put in order of time so that equal tracks compare equal. */
  public Track withBlocks(Stream<Block> newBlocks) {
    var inOrder = newBlocks.sorted(Comparator.comparing(Block::at).thenComparing(Block::id));
    return new Track(id, name, volume, mute, solo, channel, inOrder.toList(), extras);
  }

  /** Its name or, if it has none, one from its place among the tracks, counted from 1. */
  public String nameAt(int number) {
    return name.isBlank() ? "Track " + number : name;
  }

  public Track withName(String newName) {
    return new Track(id, newName, volume, mute, solo, channel, blocks, extras);
  }

  public Track withMix(double newVolume, boolean newMute, boolean newSolo) {
    return new Track(id, name, newVolume, newMute, newSolo, channel, blocks, extras);
  }

  public Track withChannel(Channel newChannel) {
    return new Track(id, name, volume, mute, solo, newChannel, blocks, extras);
  }

  /** Where the last block has stopped sounding, and the effects' tail after it. */
  MasterBeat soundEnd(TempoMap tempo) {
    return blocks.stream()
        .map(block -> block.end().plus(Math.max(0, block.fades().nudge())))
        .max(Comparator.naturalOrder())
        .map(end -> channel.tailAfter(end, tempo))
        .orElse(MasterBeat.ZERO);
  }

  public IntervalIndex<Block> timeline() {
    return new IntervalIndex<>(blocks, Block::at, Block::end);
  }
}
