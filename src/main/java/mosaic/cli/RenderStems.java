package mosaic.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import mosaic.audio.AudioFile;
import mosaic.audio.Samples;
import mosaic.engine.mix.Mix;
import mosaic.folder.BlockSources;
import mosaic.folder.SongAudioLoader;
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
  Mix mix(BlockSources sources, Progress progress, Console console) {
    var separated = new HashMap<AudioFile, SeparatedSong>();
    var warnings = new LinkedHashSet<String>();
    Map<AudioFile, List<StemUse>> wanted =
        StemUse.in(sources).stream()
            .filter(use -> loader.beside(use.file().path(), use.stem()).isEmpty())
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
        file -> loader.inFolder(file).orElse(stem -> stemOf(separated.get(file), stem)));
  }

  @Override
  public void close() {
    separator.ifPresent(Separator::close);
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
