package mosaic.cli;

import java.nio.file.Path;
import java.util.List;
import mosaic.audio.Codecs;
import mosaic.folder.BlockSources;
import mosaic.folder.MissingSong;
import mosaic.folder.MissingSongsException;
import mosaic.folder.RecipePacker;
import mosaic.folder.SongReader;
import mosaic.io.AtomicFile;
import mosaic.io.json.Json;
import mosaic.recipe.RecipeJson;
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
      BlockSources sources = inputs.find(reader, progress, console);
      // A song that is packed already needs no copy.
      List<MissingSong> needed =
          sources.missing().values().stream()
              .filter(it -> it.song().fingerprint().isEmpty())
              .toList();
      if (!needed.isEmpty()) {
        throw new MissingSongsException(needed);
      }
      byte[] packed = Json.readable(RecipeJson.write(new RecipePacker(reader).pack(sources)));
      RecipeInputs.warnOfFiles(sources, reader, console);
      AtomicFile.write(out, packed);
    }
    console.wrote(out);
  }
}
