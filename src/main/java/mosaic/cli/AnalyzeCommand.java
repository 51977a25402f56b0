package mosaic.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mosaic analyze}. */
@Command(
    name = "analyze",
    description =
        "Find the beats, key, chords, sections and singing of songs, as NAME.mosaic.json files.")
final class AnalyzeCommand implements Callable<Integer> {
  @Mixin Console console;

  @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Songs, or folders of them.")
  List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the files go. Sub-folders are mirrored.")
  Path out;

  @Option(
      names = "--fingerprint",
      description =
          "Add each song's fingerprint, so that the files fit any copy and make a catalogue.")
  boolean fingerprint;

  private final AtomicInteger started = new AtomicInteger();

  private record Job(NamedSong song, Path target) {}

  @Override
  public Integer call() {
    try (var codecs = new Codecs()) {
      var reader = SongReader.ofUser(codecs);
      List<Job> jobs =
          NamedSong.byTarget(inputs, out, reader, console).entrySet().stream()
              .map(
                  it ->
                      new Job(
                          it.getValue(),
                          FileNames.withSuffix(it.getKey(), SongFolder.METADATA_SUFFIX)))
              .toList();
      // A shared queue balances the cores, since songs differ in length.
      var queue = new ConcurrentLinkedQueue<>(jobs);
      IntStream.range(0, Runtime.getRuntime().availableProcessors())
          .parallel()
          .forEach(
              core -> {
                for (Job job = queue.poll(); job != null; job = queue.poll()) {
                  run(job, jobs.size(), reader);
                }
              });
    }
    return console.status();
  }

  private void run(Job job, int total, SongReader reader) {
    Path file = job.song().file();
    console.announce("[" + started.incrementAndGet() + "/" + total + "] " + file);
    try {
      AudioFile song = job.song().open(reader);
      var analysis = reader.describe(song, job.song().metadata(), Progress.NONE);
      SongMetadata metadata = refined(analysis.metadata(), job.song(), song, reader);
      Optional<Fingerprint> whole =
          fingerprint ? Optional.of(reader.fingerprint(song)) : Optional.empty();
      AtomicFile.write(job.target(), new FingerprintedMetadata(metadata, whole).bytes());
      console.wrote(job.target());
      console.warnOf(file, analysis.warning());
    } catch (BadInputException e) {
      console.fail(e.in(file));
    } catch (RuntimeException | OutOfMemoryError e) {
      console.fail(new BadInputException("Mosaic failed on it (" + e + ")", e).in(file));
    }
  }

  /**
   * Adds the sample rate, and takes the phrases from any vocal stem. A metadata file stays as it
   * is.
   */
  private static SongMetadata refined(
      SongMetadata found, NamedSong named, AudioFile song, SongReader reader) {
    if (named.metadata().isPresent()) {
      return found;
    }
    SongMetadata metadata = found.withSong(found.song().withSampleRate(reader.sampleRateOf(song)));
    if (!metadata.grid().hasPulse()) {
      return metadata;
    }
    return named
        .folder()
        .stemsOf(song, reader)
        .samples(Stem.VOCALS)
        .map(vocals -> metadata.withSinging(reader.singingIn(song, vocals)))
        .orElse(metadata);
  }
}
