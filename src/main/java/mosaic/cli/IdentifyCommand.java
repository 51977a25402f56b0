package mosaic.cli;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.fingerprint.FingerprintSearch;
import mosaic.fingerprint.Match;
import mosaic.folder.FolderSongs;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mosaic identify}. */
@Command(
    name = "identify",
    description = "Find the songs that clips are from, also with another voice or in another key.")
final class IdentifyCommand implements Callable<Integer> {
  @Mixin Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "CLIP",
      description = "Audio files of two seconds or more.")
  List<String> clips;

  @Mixin LibraryOption library;

  @Option(names = "--json", description = "Print JSON rather than lines of text.")
  boolean json;

  @Override
  public Integer call() {
    SongFolder folder = library.scan(console);

    ArrayNode results = Json.object().arrayNode();

    try (var codecs = new Codecs()) {
      var reader = SongReader.ofUser(codecs);
      Map<String, List<AudioFile>> files = fingerprint(folder, reader);
      FingerprintSearch search = FingerprintSearch.among(reader.index(), files::containsKey);
      for (String clip : clips) {
        try {
          List<Match> matches = search.find(reader.clip(Path.of(clip)));
          ArrayNode listed = results.addObject().put("clip", clip).putArray("matches");
          for (Match match : matches) {
            files
                .getOrDefault(match.key(), List.of())
                .forEach(file -> write(match, folder.nameOf(file.path()), listed));
          }
        } catch (BadInputException e) {
          console.fail(e.in(clip));
        }
      }
    }
    if (json) {
      console.print(results);
    } else {
      console.print(inWords(results));
    }
    return console.status();
  }

  private Map<String, List<AudioFile>> fingerprint(SongFolder folder, SongReader reader) {

    FolderSongs songs;
    List<AudioFile> files;
    try (var progress = console.progress()) {
      songs = new FolderSongs(folder, reader, progress);
      files = songs.all();
    }
    songs.faults().forEach(fault -> console.warn("not searched: " + fault.getMessage()));
    return files.stream().collect(groupingBy(AudioFile::audioHash));
  }

  private static void write(Match match, String file, ArrayNode matches) {
    matches
        .addObject()
        .put("file", file)
        .put("offset", Math.rint(match.offset() * 100) / 100 + 0.0)
        .put("transpose", match.transpose())
        .put("score", Math.rint(match.score() * 1000) / 1000);
  }

  private static String inWords(ArrayNode results) {
    var lines = new ArrayList<String>();
    for (JsonNode result : results) {
      lines.add(
          result.path("clip").asText() + (result.path("matches").isEmpty() ? ": no match" : ":"));
      for (JsonNode match : result.path("matches")) {
        int transpose = match.path("transpose").asInt();
        lines.add(
            String.format(
                Locale.ROOT,
                "  %s at %.2f s%s, score %.2f",
                match.path("file").asText(),
                match.path("offset").asDouble(),
                transpose == 0 ? "" : String.format(Locale.ROOT, ", %+d semitones", transpose),
                match.path("score").asDouble()));
      }
    }
    return String.join("\n", lines);
  }
}
