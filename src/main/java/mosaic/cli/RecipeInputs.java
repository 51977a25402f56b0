package mosaic.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import mosaic.audio.AudioFile;
import mosaic.folder.BlockFinder;
import mosaic.folder.BlockSource;
import mosaic.folder.BlockSources;
import mosaic.folder.FolderSongs;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.SongRef;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A recipe and a library, as {@code render} and {@code pack} take them. */
final class RecipeInputs {
  @Parameters(paramLabel = "RECIPE", description = "A recipe's JSON file.")
  Path recipeFile;

  @Mixin LibraryOption library;

  /** Reads the recipe, and finds its blocks in the library. */
  BlockSources find(SongReader reader, Progress progress, Console console) {
    Recipe typed = RecipeJson.read(recipeFile);
    if (typed.blocks().findAny().isEmpty()) {
      throw new BadInputException("it has no blocks, so there is nothing to play").in(recipeFile);
    }
    var songs = new FolderSongs(library.scan(console), reader, progress);
    Recipe recipe = songs.link(typed);
    refuseBlocksOutsideTheirSongs(recipe);
    return new BlockFinder(reader).find(recipe, songs);
  }

  /** Tells what is wrong with the files that are played. It is quickest once they are decoded. */
  static void warnOfFiles(BlockSources sources, SongReader reader, Console console) {
    sources.byBlockId().values().stream()
        .map(BlockSource::file)
        .distinct()
        .sorted(Comparator.comparing(AudioFile::path))
        .forEach(file -> console.warnOf(file.path(), reader.warningOf(file)));
  }

  /** A block may hang over either end of its song, but one with nothing to play is a mistake. */
  private void refuseBlocksOutsideTheirSongs(Recipe recipe) {
    for (int track = 0; track < recipe.tracks().size(); track++) {
      List<Block> blocks = recipe.tracks().get(track).blocks();
      for (int index = 0; index < blocks.size(); index++) {
        Block block = blocks.get(index);
        SongRef song = recipe.songOf(block);
        SongMetadata metadata = song.metadata();
        if (metadata == null) {
          continue;
        }
        Span played = block.spanIn(metadata.grid());
        if (played.start() >= metadata.duration() || played.end() <= 0) {
          throw new BadInputException(
                  "tracks[%s].blocks[%s].from: bar %s is outside %s, which has %s bars"
                      .formatted(
                          track,
                          index,
                          block.from().bar(),
                          requireNonNullElse(song.file(), song.name()),
                          metadata.grid().bars().count()))
              .in(recipeFile);
        }
      }
    }
  }
}
