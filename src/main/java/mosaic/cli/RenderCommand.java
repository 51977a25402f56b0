package mosaic.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.engine.Mixdown;
import mosaic.files.FileNames;
import mosaic.files.UserCache;
import mosaic.recipe.BarRange;
import mosaic.songs.Missing;
import mosaic.songs.MissingSongsException;
import mosaic.songs.SongReader;
import mosaic.songs.SongSounds;
import mosaic.songs.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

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

  @Option(
      names = "--bars",
      paramLabel = "FIRST-LAST",
      converter = Bars.class,
      description = "Write only these bars of the remix, such as 9-16.")
  @Nullable BarRange bars;

  @Option(
      names = "--tracks",
      description = "Write each track as a file of its own, named after --out and the track.")
  boolean byTrack;

  static final class Bars implements ITypeConverter<BarRange> {
    @Override
    public BarRange convert(String text) {
      try {
        return BarRange.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  @Override
  public void run() {
    String usage = "--out must end in .wav, .flac, .mp3 or .opus: " + out;
    AudioFormat format =
        AudioFormat.of(out).orElseThrow(() -> new ParameterException(spec.commandLine(), usage));
    Collection<Missing> missing;
    var written = new ArrayList<Path>();
    try (var codecs = new Codecs();
        var progress = new ProgressLine(spec.commandLine().getErr())) {
      var reader = new SongReader(codecs, UserCache.folder());
      Sources sources = inputs.find(reader, progress);
      missing = sources.missing().values();
      if (!missing.isEmpty() && !allowMissing) {
        throw new MissingSongsException(missing);
      }
      var whole = Mixdown.of(sources.mix(new SongSounds(reader)::inFolder), bars);
      List<Mixdown> files = byTrack ? whole.tracks() : List.of(whole);
      for (int i = 0; i < files.size(); i++) {
        Path file = byTrack ? named(files.get(i).track(), format) : out;
        files
            .get(i)
            .save(
                codecs,
                file,
                format,
                progress.between((double) i / files.size(), (i + 1.0) / files.size()));
        written.add(file);
      }
    }
    missing.forEach(
        song -> spec.commandLine().getErr().println("mosaic: left silent: " + song.description()));
    written.forEach(spec.commandLine().getOut()::println);
  }

  private Path named(String track, AudioFormat format) {
    String name = FileNames.stem(String.valueOf(out.getFileName())) + " " + FileNames.safe(track);
    return out.resolveSibling(name + "." + format.extension());
  }
}
