package mosaic.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.authoring.formats.DjFolder;
import mosaic.engine.export.DawProject;
import mosaic.engine.export.DjCues;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.Mixdown;
import mosaic.folder.BlockSources;
import mosaic.folder.MissingSong;
import mosaic.folder.MissingSongsException;
import mosaic.folder.SongReader;
import mosaic.io.AtomicFile;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.recipe.BarRange;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code mosaic render}. */
@Command(name = "render", description = "Make the sound of a recipe from your own songs.")
final class RenderCommand implements Runnable {
  @Mixin Console console;

  @Mixin RecipeInputs inputs;
  @Mixin ModelsOption models;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write: .wav, .flac, .mp3, .opus or .dawproject.")
  Path out;

  @Option(
      names = "--allow-missing",
      description = "Leave blocks silent whose songs you lack, rather than refuse.")
  boolean allowMissing;

  @Option(
      names = "--bars",
      paramLabel = "FIRST-LAST",
      converter = BarsConverter.class,
      description = "Write only these bars of the remix, such as 9-16.")
  @Nullable BarRange bars;

  @Option(
      names = "--tracks",
      description = "Write each track as a file of its own, named after --out and the track.")
  boolean byTrack;

  @Option(
      names = "--cues",
      description = "Also write the grid as NAME.rekordbox.xml, and the songs as NAME.cue.")
  boolean withCues;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "The model that separates stems. Default: the best that is installed.")
  @Nullable String model;

  static final class BarsConverter implements ITypeConverter<BarRange> {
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
    Optional<AudioFormat> format = AudioFormat.of(out);
    checkUsage(format.isPresent());
    Collection<MissingSong> missing;
    List<Path> written;
    try (var staging = new StagingFolder(out);
        var codecs = new Codecs();
        var progress = console.progress();
        var stems = new RenderStems(SongReader.ofUser(codecs), models, model)) {
      BlockSources sources = inputs.find(stems.reader(), progress, console);
      missing = sources.missing().values();
      if (!missing.isEmpty() && !allowMissing) {
        throw new MissingSongsException(missing);
      }
      Mix mix = stems.mix(inputs.library.scan(console), sources, progress, console);
      if (format.isPresent()) {
        stageAudio(Mixdown.of(mix, bars), format.get(), staging, codecs, progress);
      } else {
        staging.add(out, staged -> new DawProject(mix).save(staged, progress));
      }
      RecipeInputs.warnOfFiles(sources, stems.reader(), console);
      written = staging.commit();
    }
    missing.forEach(song -> console.warn("left silent: " + song.description()));
    written.forEach(console::wrote);
  }

  private void checkUsage(boolean isAudio) {
    if (!isAudio && !FileNames.extension(out.toString()).equals(DawProject.EXTENSION)) {
      throw console.wrongUsage("--out must end in .wav, .flac, .mp3, .opus or .dawproject: " + out);
    } else if (!isAudio && (bars != null || byTrack || withCues)) {
      throw console.wrongUsage(
          "a .dawproject file holds the whole remix, and takes no --bars, --tracks or --cues");
    } else if (byTrack && withCues) {
      throw console.wrongUsage("--cues describes the whole mix, and does not go with --tracks");
    }
  }

  private void stageAudio(
      Mixdown whole, AudioFormat format, StagingFolder staging, Codecs codecs, Progress progress) {
    List<Mixdown> files = byTrack ? whole.tracks() : List.of(whole);
    for (int i = 0; i < files.size(); i++) {
      Mixdown file = files.get(i);
      Progress step = progress.between((double) i / files.size(), (i + 1.0) / files.size());
      staging.add(
          byTrack ? named(file.track(), format) : out,
          staged -> file.save(codecs, staged, format, step));
    }
    if (withCues) {
      var folder = DjFolder.parse(String.valueOf(out.toAbsolutePath().normalize().getParent()));
      new DjCues(whole)
          .filesFor(FileNames.nameOf(out), folder)
          .forEach(
              (name, bytes) ->
                  staging.add(out.resolveSibling(name), staged -> AtomicFile.write(staged, bytes)));
    }
  }

  private Path named(String track, AudioFormat format) {
    String name = FileNames.stem(String.valueOf(out.getFileName())) + " " + FileNames.safe(track);
    return out.resolveSibling(name + "." + format.extension());
  }
}
