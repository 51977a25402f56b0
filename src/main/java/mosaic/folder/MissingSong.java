package mosaic.folder;

import static java.util.stream.Collectors.joining;

import java.util.List;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;

/**
 * The blocks of one song that a listener cannot play.
 *
 * @param partly whether they have a copy, which lacks only these blocks' bars
 */
public record MissingSong(SongRef song, List<Block> blocks, boolean partly) {
  public String description() {
    if (!partly) {
      return song.description();
    }
    String bars =
        blocks.stream()
            .map(block -> block.from().bar())
            .distinct()
            .sorted()
            .map(String::valueOf)
            .collect(joining(", "));
    return song.description() + ": your copy lacks the part from bar " + bars;
  }
}
