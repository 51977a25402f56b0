package mosaic.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import mosaic.assist.dj.AutoDj;
import mosaic.assist.dj.DjRecipeBuilder;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.folder.FolderDjLibrary;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.folder.StemCache;
import mosaic.io.AtomicFile;
import mosaic.io.json.Json;
import mosaic.recipe.RecipeJson;
import mosaic.separation.SeparatedSong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mosaic dj}. */
@Command(name = "dj", description = "Plan a continuous mix as a recipe, and print its track list.")
final class DjCommand implements Runnable {
  /** Leaves time for the last song to finish within a recipe's maximum length. */
  private static final int MOST_MINUTES = 220;

  @Mixin Console console;

  @Mixin LibraryOption library;

  @Mixin ModelsOption models;

  @Option(
      names = "--minutes",
      required = true,
      paramLabel = "N",
      description = "About how long the mix is.")
  double minutes;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same mix. Default: a new one each time.")
  long seed = ThreadLocalRandom.current().nextLong();

  @Option(names = "--first", paramLabel = "FILE", description = "The first song.")
  @Nullable String first;

  @Option(
      names = "--weight",
      paramLabel = "W",
      description = "From 0, to choose by the sound alone, to 1, by the beat alone. Default: 0.5.")
  double weight = AutoDj.USUAL_WEIGHT;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "RECIPE",
      description = "The file to write.")
  Path out;

  @Override
  public void run() {
    if (!(minutes > 0 && minutes <= MOST_MINUTES && weight >= 0 && weight <= 1)) {
      throw console.wrongUsage(
          "--minutes is over 0 and at most " + MOST_MINUTES + ", and --weight from 0 to 1");
    }
    SongFolder folder = library.scan(console);
    Optional<String> opener = Optional.ofNullable(library.keyOf(first, folder));

    console.announce("Listening to the songs");
    try (var codecs = new Codecs()) {
      SongReader reader = SongReader.ofUser(codecs);
      var songs = new FolderDjLibrary(folder, reader, note -> console.warn("left out: " + note));
      var dj =
          new AutoDj(
              songs,
              key -> songs.hasInstrumentalFile(key) || isSeparated(songs.open(key), reader),
              seed);
      DjRecipeBuilder builder = DjRecipeBuilder.lasting(60 * minutes, dj, opener, weight);
      AtomicFile.write(out, Json.readable(RecipeJson.write(builder.recipe("Auto-DJ mix"))));
      console.print(builder.trackList());
    }
  }

  /** Whether the model that a render would use has separated the whole song already. */
  private boolean isSeparated(AudioFile song, SongReader reader) {
    return models
        .find(null)
        .map(
            model ->
                StemCache.ofUser(reader).of(StemCache.LOCAL_USER, song, reader.sound(song), model))
        .filter(SeparatedSong::isComplete)
        .isPresent();
  }
}
