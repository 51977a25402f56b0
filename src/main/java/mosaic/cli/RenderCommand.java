package mosaic.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.engine.Mix;
import mosaic.engine.Playable;
import mosaic.files.BadInputException;
import mosaic.files.UserCache;
import mosaic.music.BeatGrid;
import mosaic.music.SongBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.songs.RecipeSongs;
import mosaic.songs.SongFolder;
import mosaic.songs.SongReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mosaic render}. */
@Command(name = "render", description = "Make the sound of a recipe from your own songs.")
final class RenderCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "RECIPE", description = "A recipe's JSON file.")
  Path recipeFile;

  @Option(
      names = "--library",
      required = true,
      paramLabel = "DIR",
      description = "The folder that holds the songs. It is never written to.")
  Path library;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write: .wav, .flac, .mp3 or .opus.")
  Path out;

  @Override
  public void run() {
    String usage = "--out must end in .wav, .flac, .mp3 or .opus: " + out;
    AudioFormat format =
        AudioFormat.of(out).orElseThrow(() -> new ParameterException(spec.commandLine(), usage));
    Recipe recipe = RecipeJson.read(recipeFile);
    if (recipe.blocks().findAny().isEmpty()) {
      throw new BadInputException("it has no blocks, so there is nothing to play").in(recipeFile);
    }
    try (var codecs = new Codecs();
        var progress = new ProgressLine(spec.commandLine().getErr())) {
      var reader = new SongReader(codecs, UserCache.folder());
      Map<String, Playable> songs =
          new RecipeSongs(SongFolder.scan(library), reader).load(recipe, progress);
      refuseBlocksOutsideTheirSongs(recipe, songs);
      var mix = new Mix(recipe, songs);
      codecs.save(mix.from(0), mix.frames(), out, format, progress);
    }
    spec.commandLine().getOut().println(out);
  }

  /** A block may hang over either end of its song, but one with nothing to play is a mistake. */
  private void refuseBlocksOutsideTheirSongs(Recipe recipe, Map<String, Playable> songs) {
    for (int track = 0; track < recipe.tracks().size(); track++) {
      List<Block> blocks = recipe.tracks().get(track).blocks();
      for (int index = 0; index < blocks.size(); index++) {
        Block block = blocks.get(index);
        Playable song = requireNonNull(songs.get(block.song()));
        BeatGrid grid = song.metadata().grid();
        SongBeat from = grid.bars().beatAt(block.from());
        if (grid.secondsAt(from) >= song.sound().seconds()
            || grid.secondsAt(from.plus(block.beats() * block.rate())) <= 0) {
          throw new BadInputException(
                  "tracks[%s].blocks[%s].from: bar %s is outside %s, which has %s bars"
                      .formatted(
                          track,
                          index,
                          block.from().bar(),
                          recipe.songOf(block).name(),
                          grid.bars().count()))
              .in(recipeFile);
        }
      }
    }
  }
}
