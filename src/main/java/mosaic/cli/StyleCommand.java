package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.files.BadInputException;
import mosaic.files.Progress;
import mosaic.files.UserCache;
import mosaic.groove.Grooves;
import mosaic.groove.Ranking;
import mosaic.json.Field;
import mosaic.json.Json;
import mosaic.songs.SongFolder;
import mosaic.songs.SongReader;
import mosaic.songs.StyleReader;
import mosaic.style.Styles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mosaic style}. */
@Command(name = "style", description = "List the accompaniment styles that songs are nearest to.")
final class StyleCommand implements Callable<Integer> {
  private static final int NAMED = 3;

  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Songs, or folders of them.")
  List<Path> inputs;

  @Option(
      names = "--styles",
      paramLabel = "DIR",
      description = "A folder of .style files, beside Mosaic's own.")
  @Nullable Path folder;

  @Option(names = "--json", description = "Print JSON, with the best 20 for each song and section.")
  boolean json;

  private final AtomicBoolean failed = new AtomicBoolean();

  private record Input(Path song, Optional<Path> metadata) {}

  @Override
  public Integer call() {
    if (folder != null && !Files.isDirectory(folder)) {
      throw new BadInputException("there is no such folder").in(folder);
    }
    Styles styles = folder == null ? Styles.BUILT_IN : Styles.with(folder);
    styles.faults().forEach(this::fail);
    List<ObjectNode> found;
    try (var codecs = new Codecs()) {
      var reader = new SongReader(codecs, UserCache.folder());
      var finder = new StyleReader(reader, styles);
      found =
          songs().parallelStream()
              .flatMap(song -> describe(song, reader, finder).stream())
              .toList();
    }
    print(found);
    return failed.get() ? Mosaic.BAD_INPUT : Mosaic.DONE;
  }

  private List<Input> songs() {
    var songs = new ArrayList<Input>();
    var neighbours = new HashMap<Path, SongFolder>();
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        SongFolder inside = SongFolder.scan(input);
        inside.songs().forEach(song -> songs.add(new Input(song, inside.metadataBeside(song))));
        if (inside.songs().isEmpty()) {
          fail(input + ": there are no songs in this folder");
        }
      } else if (Files.isRegularFile(input)) {
        SongFolder around =
            neighbours.computeIfAbsent(
                input.toAbsolutePath().getParent(), key -> SongFolder.around(input));
        songs.add(new Input(input, around.metadataBeside(input)));
      } else {
        fail(input + ": there is no such file or folder");
      }
    }
    return songs;
  }

  private Optional<ObjectNode> describe(Input input, SongReader reader, StyleReader finder) {
    try {
      AudioFile file = reader.open(input.song(), String.valueOf(input.song().getFileName()));
      SongReader.Analysis analysis = reader.describe(file, input.metadata(), Progress.NONE);
      Grooves grooves = finder.groovesOf(file, analysis.metadata());
      if (grooves.whole().styles().isEmpty()) {
        spec.commandLine()
            .getErr()
            .println("mosaic: " + input.song() + ": it has no whole bar, and so no style");
      }
      return Optional.of(
          Json.object().put("file", input.song().toString()).setAll(grooves.write()));
    } catch (BadInputException e) {
      fail(e.in(input.song()).getMessage());
      return Optional.empty();
    }
  }

  private void print(List<ObjectNode> found) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.print(new String(Json.readable(Json.object().arrayNode().addAll(found)), UTF_8));
      out.flush();
      return;
    }
    for (ObjectNode song : found) {
      out.println(
          Ranking.read(Field.root(song.path("styles"))).styles().stream()
              .limit(NAMED)
              .map(it -> it.name() + " (" + it.genre() + ")")
              .collect(Collectors.joining(", ", song.path("file").asText() + ": ", "")));
    }
  }

  private void fail(@Nullable String message) {
    failed.set(true);
    spec.commandLine().getErr().println("mosaic: " + message);
  }
}
