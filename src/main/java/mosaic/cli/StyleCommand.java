package mosaic.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import mosaic.assist.style.SongStyleRankings;
import mosaic.assist.style.StyleRanking;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.backing.StyleLibrary;
import mosaic.folder.SongReader;
import mosaic.folder.StyleReader;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mosaic style}. */
@Command(name = "style", description = "List the accompaniment styles that songs are nearest to.")
final class StyleCommand implements Callable<Integer> {
  private static final int NAMED = 3;

  @Mixin Console console;

  @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "Songs, or folders of them.")
  List<Path> inputs;

  @Option(
      names = "--styles",
      paramLabel = "DIR",
      description = "A folder of .style files, beside Mosaic's own.")
  @Nullable Path folder;

  @Option(names = "--json", description = "Print JSON, with the best 20 for each song and section.")
  boolean json;

  @Override
  public Integer call() {
    if (folder != null && !Files.isDirectory(folder)) {
      throw new BadInputException("there is no such folder").in(folder);
    }
    StyleLibrary styles = folder == null ? StyleLibrary.BUILT_IN : StyleLibrary.with(folder);
    styles.faults().forEach(fault -> console.fail(new BadInputException(fault)));
    List<ObjectNode> found;
    try (var codecs = new Codecs()) {
      var reader = SongReader.ofUser(codecs);
      var finder = new StyleReader(reader, styles);
      found =
          NamedSong.allIn(inputs, reader, console).parallelStream()
              .flatMap(song -> describe(song, reader, finder).stream())
              .toList();
    }
    if (json) {
      console.print(Json.object().arrayNode().addAll(found));
    } else {
      console.print(found.stream().map(StyleCommand::lineOf).collect(joining("\n")));
    }
    return console.status();
  }

  private Optional<ObjectNode> describe(NamedSong song, SongReader reader, StyleReader finder) {
    try {
      AudioFile file = song.open(reader);
      SongReader.Analysis analysis = reader.describe(file, song.metadata(), Progress.NONE);
      SongStyleRankings rankings = finder.rankingsOf(file, analysis.metadata());
      if (rankings.whole().styles().isEmpty()) {
        console.warn(song.file() + ": it has no whole bar, and so no style");
      }
      return Optional.of(
          Json.object().put("file", song.file().toString()).setAll(rankings.write()));
    } catch (BadInputException e) {
      console.fail(e.in(song.file()));
      return Optional.empty();
    }
  }

  private static String lineOf(ObjectNode song) {
    return StyleRanking.read(JsonField.root(song.path("styles"))).styles().stream()
        .limit(NAMED)
        .map(it -> it.name() + " (" + it.genre() + ")")
        .collect(joining(", ", song.path("file").asText() + ": ", ""));
  }
}
