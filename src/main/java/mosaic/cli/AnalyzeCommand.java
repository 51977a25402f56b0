package mosaic.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.files.AtomicFile;
import mosaic.files.BadInputException;
import mosaic.files.FileNames;
import mosaic.files.Progress;
import mosaic.files.UserCache;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.MetadataFile;
import mosaic.songs.SongFolder;
import mosaic.songs.SongReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mosaic analyze}. */
@Command(
    name = "analyze",
    description = "Find the beats, key, chords and sections of songs, as NAME.mosaic.json files.")
final class AnalyzeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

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
  private final AtomicBoolean failed = new AtomicBoolean();

  /** A song, the folder that it is in, and the folder that its result goes in. */
  private record Input(Path song, SongFolder folder, Path mirror) {
    String stemKey() {
      return FileNames.comparable(
          mirror.resolve(SongFolder.metadataNameFor(song, false)).toString());
    }
  }

  private record Job(Path song, SongFolder folder, Path target) {}

  @Override
  public Integer call() {
    List<Job> jobs = jobs();
    try (var codecs = new Codecs()) {
      var reader = new SongReader(codecs, UserCache.folder());
      // Each core takes the next song when it is free, since songs differ in length.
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
    return failed.get() ? Mosaic.BAD_INPUT : Mosaic.DONE;
  }

  private void run(Job job, int total, SongReader reader) {
    PrintWriter err = spec.commandLine().getErr();
    err.println("[" + started.incrementAndGet() + "/" + total + "] " + job.song());
    try {
      AudioFile song = reader.open(job.song(), String.valueOf(job.song().getFileName()));
      var analysis = reader.describe(song, job.folder().metadataBeside(job.song()), Progress.NONE);
      Optional<Fingerprint> whole =
          fingerprint ? Optional.of(reader.fingerprint(song)) : Optional.empty();
      AtomicFile.write(job.target(), new MetadataFile(analysis.metadata(), whole).bytes());
      spec.commandLine().getOut().println(job.target());
      if (!analysis.warning().isEmpty()) {
        err.println("mosaic: " + job.song() + ": " + analysis.warning());
      }
    } catch (BadInputException e) {
      fail(e.in(job.song()));
    } catch (RuntimeException | OutOfMemoryError e) {
      fail(new BadInputException("Mosaic failed on it (" + e + ")", e).in(job.song()));
    }
  }

  private List<Job> jobs() {
    List<Input> songs = songs();
    Map<String, Long> perStem =
        songs.stream().collect(groupingBy(Input::stemKey, Collectors.counting()));
    var byTarget = new LinkedHashMap<Path, Job>();
    for (Input input : songs) {
      boolean hasNamesake = perStem.getOrDefault(input.stemKey(), 0L) > 1;
      Path target = input.mirror().resolve(SongFolder.metadataNameFor(input.song(), hasNamesake));
      Job rival = byTarget.putIfAbsent(target, new Job(input.song(), input.folder(), target));
      if (rival != null) {
        String reason = "%s would overwrite that of %s; analyze them into different folders";
        fail(new BadInputException(reason.formatted(target, rival.song())).in(input.song()));
      }
    }
    return List.copyOf(byTarget.values());
  }

  /** Each song once, however often it was named. */
  private List<Input> songs() {
    var songs = new LinkedHashMap<Path, Input>();
    var neighbours = new HashMap<Path, SongFolder>();
    Consumer<Input> add =
        input -> songs.putIfAbsent(input.song().toAbsolutePath().normalize(), input);
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        SongFolder folder = SongFolder.scan(input);
        folder.faults().forEach(this::fail);
        if (folder.songs().isEmpty()) {
          fail(new BadInputException("there are no songs in this folder").in(input));
        }
        for (Path song : folder.songs()) {
          add.accept(
              new Input(
                  song, folder, out.resolve(input.relativize(requireNonNull(song.getParent())))));
        }
      } else if (Files.isRegularFile(input)) {
        Path parent = input.toAbsolutePath().getParent();
        add.accept(
            new Input(
                input, neighbours.computeIfAbsent(parent, key -> SongFolder.around(input)), out));
      } else {
        fail(new BadInputException("there is no such file or folder").in(input));
      }
    }
    return List.copyOf(songs.values());
  }

  private void fail(BadInputException fault) {
    failed.set(true);
    spec.commandLine().getErr().println("mosaic: " + fault.getMessage());
  }
}
