package mosaic.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import mosaic.audio.AudioFile;
import mosaic.audio.Samples;
import mosaic.engine.mix.Mix;
import mosaic.folder.BlockSources;
import mosaic.folder.FileStems;
import mosaic.folder.SongAudioLoader;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.folder.StemCache;
import mosaic.folder.StemUse;
import mosaic.io.Progress;
import mosaic.music.Stem;
import mosaic.separation.SeparatedSong;
import mosaic.separation.Separator;
import mosaic.separation.models.ModelException;
import org.jspecify.annotations.Nullable;

/** Gives a render its stems: the user's own file, else a separation, else the estimate. */
final class RenderStems implements AutoCloseable {
  private final SongReader reader;
  private final SongAudioLoader loader;
  private final StemCache cache;
  private final Optional<Separator> separator;
  private final String whyNoModel;

  RenderStems(SongReader reader, ModelsOption models, @Nullable String model) {
    this.reader = reader;
    this.loader = new SongAudioLoader(reader);
    this.cache = StemCache.ofUser(reader);
    this.separator =
        (model == null ? models.find(null) : Optional.of(models.require(model)))
            .map(installed -> new Separator(installed, Separator.Priority.FOREGROUND));
    this.whyNoModel = models.howToGet(null);
  }

  SongReader reader() {
    return reader;
  }

  /** Separates what the recipe plays, warns of each stem that is estimated, and returns the mix. */
  Mix mix(SongFolder folder, BlockSources sources, Progress progress, Console console) {
    var separated = new HashMap<AudioFile, SeparatedSong>();
    var warnings = new LinkedHashSet<String>();
    var known = new ConcurrentHashMap<AudioFile, FileStems>();
    Function<AudioFile, FileStems> own =
        file -> known.computeIfAbsent(file, key -> folder.stemsOf(key, reader));
    StemUse.in(sources).forEach(use -> warnings.addAll(faultsOf(own.apply(use.file()), use)));
    Map<AudioFile, List<StemUse>> wanted =
        StemUse.in(sources).stream()
            .filter(use -> own.apply(use.file()).find(use.stem()).isEmpty())
            .collect(groupingBy(StemUse::file, LinkedHashMap::new, toList()));
    wanted.forEach(
        (file, uses) -> {
          String reason = whyNoModel;
          try {
            if (separator.isPresent()) {
              separated.put(file, separate(file, uses, separator.get(), progress));
              reason = separator.get().model().model().title() + " does not separate it";
            }
          } catch (ModelException e) {
            reason = e.reason();
          }
          for (StemUse use : uses) {
            if (stemOf(separated.get(file), use.stem()).isEmpty()) {
              warnings.add(
                  "%s: the %s stem is only estimated: %s"
                      .formatted(file.path(), use.stem(), reason));
            }
          }
        });
    warnings.forEach(console::warn);
    return sources.mix(
        file ->
            loader
                .inFolder(file, own.apply(file))
                .orElse(stem -> stemOf(separated.get(file), stem)));
  }

  @Override
  public void close() {
    separator.ifPresent(Separator::close);
  }

  private static List<String> faultsOf(FileStems stems, StemUse use) {
    Optional<FileStems.Source> source = stems.find(use.stem());
    if (source.isEmpty()) {
      return stems.refusals();
    }
    String cut = "%s ends before %s does, so the rest of the %s stem is only estimated";
    return source.filter(FileStems.Source::isCutShort).stream()
        .map(it -> cut.formatted(it.files().get(0).name(), use.file().path(), use.stem()))
        .toList();
  }

  private SeparatedSong separate(
      AudioFile file, List<StemUse> uses, Separator with, Progress progress) {
    SeparatedSong song = cache.of(StemCache.LOCAL_USER, file, reader.sound(file), with.model());
    IntStream chunks =
        uses.stream()
            .filter(use -> song.stems().contains(use.stem()))
            .flatMapToInt(use -> song.chunksIn(use.span()));
    song.separate(chunks.sorted(), with, progress);
    return song;
  }

  private Optional<Samples> stemOf(@Nullable SeparatedSong song, Stem stem) {
    return song == null || !song.stems().contains(stem)
        ? Optional.empty()
        : separator.map(it -> song.stem(stem, it));
  }
}
