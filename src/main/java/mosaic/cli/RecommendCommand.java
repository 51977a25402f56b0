package mosaic.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import mosaic.assist.recommend.Progression;
import mosaic.assist.recommend.Recommender;
import mosaic.assist.recommend.SongOutline;
import mosaic.assist.recommend.Suggestion;
import mosaic.assist.recommend.SuggestionTarget;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.folder.FolderDjLibrary;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.io.json.Json;
import mosaic.music.Zone;
import mosaic.recipe.SongRef;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mosaic recommend}. */
@Command(
    name = "recommend",
    description = "List the parts of other songs that fit over some bars of a song.")
final class RecommendCommand implements Runnable {
  @Mixin Console console;

  @Parameters(paramLabel = "FILE", description = "The song to find parts for.")
  String file;

  @Option(
      names = "--bar",
      required = true,
      paramLabel = "B",
      description = "Its first bar, counted from 1.")
  int bar;

  @Option(names = "--bars", required = true, paramLabel = "N", description = "How many bars.")
  int bars;

  @Mixin LibraryOption library;

  @Option(names = "--json", description = "Print JSON rather than lines of text.")
  boolean json;

  @Override
  public void run() {
    if (bar < 1 || bars < 1) {
      throw console.wrongUsage("--bar and --bars are 1 or more");
    }
    SongFolder folder = library.scan(console);
    try (var codecs = new Codecs()) {
      var reader = SongReader.ofUser(codecs);
      Path path = library.fileOf(file, folder);
      try {
        AudioFile song = reader.open(path, FileNames.nameOf(path));
        SongOutline outline =
            outlineOf(
                reader.describe(song, SongFolder.around(path).metadataBeside(path), Progress.NONE));
        Zone zone = outline.zoneOf(bar - 1);
        var target = new SuggestionTarget(zone.key(), zone.meter(), outline.bpm(), false);
        print(
            new Recommender(others(folder, reader, song), target)
                .over(Progression.of(outline, bar - 1, bar - 1 + bars)));
      } catch (BadInputException e) {
        throw e.in(path);
      }
    }
  }

  private SongOutline outlineOf(SongReader.Analysis analysis) {
    if (!analysis.metadata().grid().hasPulse()) {
      throw new BadInputException(analysis.warning());
    }
    var outline = new SongOutline(analysis.metadata());
    if (bar - 1L + bars > outline.bars()) {
      throw new BadInputException("it has only " + outline.bars() + " whole bars");
    }
    if (!Progression.of(outline, bar - 1, bar - 1 + bars).hasChords()) {
      console.warn("those bars have no chords to match");
    }
    return outline;
  }

  private Map<String, SongOutline> others(SongFolder folder, SongReader reader, AudioFile own) {

    var djLibrary =
        new FolderDjLibrary(folder, reader, note -> console.warn("not searched: " + note));
    List<String> keys = djLibrary.keys();
    var outlines = new ConcurrentHashMap<String, SongOutline>();
    var done = new AtomicInteger();
    try (var progress = console.progress()) {
      keys.parallelStream()
          .forEach(
              key -> {
                progress.report(
                    "Reading the library", (double) done.getAndIncrement() / keys.size());
                djLibrary
                    .songAsGiven(key)
                    .filter(song -> !own.audioHash().equals(song.audioHash()))
                    .map(SongRef::metadata)
                    .filter(metadata -> metadata.grid().hasPulse())
                    .ifPresent(metadata -> outlines.put(key, new SongOutline(metadata)));
              });
    }
    return outlines;
  }

  private void print(List<Suggestion> found) {
    if (!json) {
      console.print(
          found.isEmpty()
              ? "Nothing fits"
              : found.stream()
                  .map(each -> each.song() + ", bar " + each.bar() + ": " + each.reason())
                  .collect(joining("\n")));
      return;
    }
    ArrayNode list = Json.object().arrayNode();
    for (Suggestion each : found) {
      list.addObject()
          .put("file", each.song())
          .put("bar", each.bar())
          .put("exact", each.isExact())
          .put("transpose", each.shift())
          .put("score", Math.rint(each.score() * 10_000) / 10_000);
    }
    console.print(list);
  }
}
