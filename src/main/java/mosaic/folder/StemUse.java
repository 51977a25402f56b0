package mosaic.folder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mosaic.audio.AudioFile;
import mosaic.fingerprint.Alignment;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/**
 * A block that asks for a stem.
 *
 * @param span what the block reads of the listener's file
 */
public record StemUse(Block block, Stem stem, AudioFile file, Span span) {
  /** The phase vocoder and its transient detector read a little beyond what sounds. */
  private static final double MARGIN_SECONDS = 0.75;

  /** The uses in a recipe, in the order in which they are heard. */
  public static List<StemUse> in(BlockSources sources) {
    Recipe recipe = sources.recipe();
    var uses = new ArrayList<StemUse>();
    for (Track track : recipe.tracks()) {
      double crossfade =
          track.blocks().stream().mapToDouble(it -> it.fades().crossfade()).max().orElse(0);
      for (Block block : track.blocks()) {
        Stem stem = block.sound().stem();
        SongMetadata metadata = recipe.songOf(block).metadata();
        BlockSource source = sources.of(block).orElse(null);
        if (stem != null && metadata != null && source != null) {
          Span played = block.spanIn(metadata.grid());
          double margin =
              MARGIN_SECONDS + crossfade / 2 * block.rate() * 60 / metadata.grid().bpm();
          Alignment inFile = source.alignment();
          var span =
              new Span(
                  inFile.inCopy(played.start()) - margin, inFile.inCopy(played.end()) + margin);
          uses.add(new StemUse(block, stem, source.file(), span));
        }
      }
    }
    uses.sort(Comparator.comparing(use -> use.block.at()));
    return uses;
  }
}
