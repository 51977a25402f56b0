package mosaic.cli;

import java.nio.file.Path;
import java.util.List;
import mosaic.audio.Codecs;
import mosaic.files.AtomicFile;
import mosaic.json.Json;
import mosaic.recipe.RecipeJson;
import mosaic.songs.Missing;
import mosaic.songs.MissingSongsException;
import mosaic.songs.Packer;
import mosaic.songs.SongReader;
import mosaic.songs.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mosaic pack}. */
@Command(
    name = "pack",
    description = "Turn a recipe that names files into one that replays on anybody's copies.")
final class PackCommand implements Runnable {
  @Mixin Console console;

  @Mixin RecipeInputs inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "SHARED",
      description = "The file to write.")
  Path out;

  @Override
  public void run() {
    try (var codecs = new Codecs();
        var progress = console.progress()) {
      var reader = SongReader.ofUser(codecs);
      Sources sources = inputs.find(reader, progress, console);
      // A song that is packed already needs no copy.
      List<Missing> needed =
          sources.missing().values().stream()
              .filter(it -> it.song().fingerprint().isEmpty())
              .toList();
      if (!needed.isEmpty()) {
        throw new MissingSongsException(needed);
      }
      AtomicFile.write(out, Json.readable(RecipeJson.write(new Packer(reader).pack(sources))));
    }
    console.wrote(out);
  }
}
