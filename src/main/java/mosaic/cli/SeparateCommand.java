package mosaic.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import mosaic.audio.AudioFile;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.audio.PcmFile;
import mosaic.audio.Samples;
import mosaic.audio.StereoSource;
import mosaic.audio.Tags;
import mosaic.folder.SongReader;
import mosaic.folder.StemCache;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.separation.SeparatedSong;
import mosaic.separation.Separator;
import mosaic.separation.UnclippedStem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mosaic separate}. */
@Command(
    name = "separate",
    description = "Split songs into stems, as NAME.vocals.flac, NAME.instrumental.flac and so on.")
final class SeparateCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin ModelsOption models;

  @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Songs, or folders of them.")
  List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the files go. Sub-folders are mirrored.")
  Path out;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "Default: the best that is installed.")
  @Nullable String model;

  @Override
  public Integer call() {
    try (var separator = new Separator(models.require(model), Separator.Priority.FOREGROUND);
        var codecs = new Codecs()) {
      // The model loads while the first song is decoded. A failure shows again at its first use.
      var loading =
          CompletableFuture.runAsync(() -> separator.load(Progress.NONE))
              .exceptionally(failure -> null);
      var reader = SongReader.ofUser(codecs);
      Map<Path, NamedSong> songs = NamedSong.byTarget(inputs, out, reader, console);
      int started = 0;
      for (var job : songs.entrySet()) {
        NamedSong song = job.getValue();
        console.announce("[" + ++started + "/" + songs.size() + "] " + song.file());
        try {
          AudioFile file = song.open(reader);
          separate(file, job.getKey(), reader, codecs, separator).forEach(console::wrote);
          console.warnOf(song.file(), reader.warningOf(file));
        } catch (BadInputException e) {
          console.fail(e.in(song.file()));
        }
      }
      loading.join();
    }
    return console.status();
  }

  /** Returns the files, whose names are {@code target} with the stem and the extension. */
  private List<Path> separate(
      AudioFile song, Path target, SongReader reader, Codecs codecs, Separator separator) {
    Path decoded = reader.soundFile(song);
    try (var sound = new PcmFile(decoded);
        var staging = new StagingFolder(target);
        var progress = console.progress()) {
      if (sound.frames() == 0) {
        throw new BadInputException("it has no sound");
      }
      SeparatedSong separated =
          StemCache.ofUser(reader).of(StemCache.LOCAL_USER, song, sound, separator.model());
      separated.separate(separated.chunks(), separator, progress);
      separated.stems().parallelStream()
          .forEach(
              stem -> {
                Samples samples = new UnclippedStem(separated.stem(stem, separator), sound);
                staging.add(
                    FileNames.withSuffix(target, "." + stem + ".flac"),
                    file ->
                        codecs.save(
                            StereoSource.of(samples, 0),
                            sound.frames(),
                            Tags.NONE,
                            file,
                            AudioFormat.FLAC,
                            Progress.NONE));
              });
      return staging.commit().stream().sorted().toList();
    } catch (IOException e) {
      throw BadInputException.of(decoded, e);
    }
  }
}
