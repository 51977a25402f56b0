package mosaic.cli;

import java.nio.file.Path;
import java.util.List;
import mosaic.audio.Codecs;
import mosaic.files.AtomicFile;
import mosaic.files.UserCache;
import mosaic.json.Json;
import mosaic.recipe.RecipeJson;
import mosaic.songs.Missing;
import mosaic.songs.MissingSongsException;
import mosaic.songs.Packer;
import mosaic.songs.SongReader;
import mosaic.songs.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mosaic pack}. */
@Command(
    name = "pack",
    description = "Turn a recipe that names files into one that replays on anybody's copies.")
final class PackCommand implements Runnable {
  @Spec CommandSpec spec;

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
        var progress = new ProgressLine(spec.commandLine().getErr())) {
      var reader = new SongReader(codecs, UserCache.folder());
      Sources sources = inputs.find(reader, progress);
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
    spec.commandLine().getOut().println(out);
  }
}
