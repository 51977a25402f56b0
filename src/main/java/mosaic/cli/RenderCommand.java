package mosaic.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import mosaic.audio.AudioFile;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.engine.Mix;
import mosaic.engine.SongSound;
import mosaic.files.BadInputException;
import mosaic.files.UserCache;
import mosaic.songs.Missing;
import mosaic.songs.MissingSongsException;
import mosaic.songs.SongReader;
import mosaic.songs.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code mosaic render}. */
@Command(name = "render", description = "Make the sound of a recipe from your own songs.")
final class RenderCommand implements Runnable {
  @Spec CommandSpec spec;

  @Mixin RecipeInputs inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write: .wav, .flac, .mp3 or .opus.")
  Path out;

  @Option(
      names = "--allow-missing",
      description = "Leave blocks silent whose songs you lack, rather than refuse.")
  boolean allowMissing;

  @Override
  public void run() {
    String usage = "--out must end in .wav, .flac, .mp3 or .opus: " + out;
    AudioFormat format =
        AudioFormat.of(out).orElseThrow(() -> new ParameterException(spec.commandLine(), usage));
    Collection<Missing> missing;
    try (var codecs = new Codecs();
        var progress = new ProgressLine(spec.commandLine().getErr())) {
      var reader = new SongReader(codecs, UserCache.folder());
      Sources sources = inputs.find(reader, progress);
      missing = sources.missing().values();
      if (!missing.isEmpty() && !allowMissing) {
        throw new MissingSongsException(missing);
      }
      Mix mix = sources.mix(file -> sound(reader, file));
      codecs.save(mix.from(0), mix.frames(), out, format, progress);
    }
    missing.forEach(
        song -> spec.commandLine().getErr().println("mosaic: left silent: " + song.description()));
    spec.commandLine().getOut().println(out);
  }

  private static SongSound sound(SongReader reader, AudioFile file) {
    try {
      return new SongSound(reader.sound(file), reader.level(file), stem -> Optional.empty());
    } catch (BadInputException e) {
      throw e.in(file.path());
    }
  }
}
