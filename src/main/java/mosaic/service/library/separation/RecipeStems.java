package mosaic.service.library.separation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.SongAudio;
import mosaic.folder.BlockSources;
import mosaic.folder.StemUse;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.separation.SeparatedSong;
import mosaic.separation.models.InstalledModel;
import mosaic.separation.models.ModelFolder;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.StemStore;
import mosaic.service.library.separation.HeardStem.Source;
import mosaic.service.platform.ServerSettings;
import org.springframework.stereotype.Service;

/** Gives a listener a recipe's stems: their own file, else a separation, else the estimate. */
@Service
public class RecipeStems {
  private final Library library;
  private final StemStore files;
  private final Separations separations;
  private final ModelFolder models;

  RecipeStems(Library library, StemStore files, Separations separations, ServerSettings settings) {
    this.library = library;
    this.files = files;
    this.separations = separations;
    this.models = settings.models().folder();
  }

  /**
   * Queues the bars that the recipe plays and that are not separated, and says what is heard now.
   *
   * @param sources as {@link Library#sources} found them for this listener
   */
  public List<HeardStem> request(Account listener, BlockSources sources) {
    var heard = new ArrayList<HeardStem>();
    StemUse.in(sources).stream()
        .collect(groupingBy(StemUse::file, LinkedHashMap::new, toList()))
        .forEach(
            (file, uses) ->
                library
                    .songOf(listener, file)
                    .ifPresent(song -> heard.addAll(request(song, uses))));
    return heard;
  }

  /** The recipe's sound, from the listener's own songs alone, with what is separated so far. */
  public Mix mix(Account listener, BlockSources sources) {
    return sources.mix(
        file -> {
          SongAudio audio = library.audioOf(listener, file);
          return audio.orElse(
              stem ->
                  library
                      .songOf(listener, file)
                      .flatMap(song -> separations.over(song, audio.whole()))
                      .filter(separated -> separated.stems().contains(stem))
                      .map(separated -> separated.stemSoFar(stem)));
        });
  }

  private List<HeardStem> request(Song song, List<StemUse> uses) {
    List<Stem> own = files.of(song).stream().map(StemStore.Attached::stem).toList();
    Optional<InstalledModel> model = models.best();
    Optional<SeparatedSong> separated = separations.soFar(song);
    var sources = new LinkedHashMap<StemUse, Source>();
    for (StemUse use : uses) {
      if (own.contains(use.stem())) {
        sources.put(use, Source.FILE);
      } else if (model.isPresent() && !model.get().architecture().stems().contains(use.stem())) {
        sources.put(use, Source.UNSUPPORTED);
      } else {
        boolean isReady = separated.filter(it -> it.covers(use.span())).isPresent();
        sources.put(use, isReady ? Source.SEPARATION : Source.ESTIMATE);
      }
    }
    List<Span> lacking =
        uses.stream()
            .filter(use -> sources.get(use) == Source.ESTIMATE)
            .map(StemUse::span)
            .toList();
    if (!lacking.isEmpty()) {
      separations.prioritise(song, lacking);
    }
    String title = model.map(it -> it.model().title()).orElse("");
    SeparationStatus status = separations.statusOf(song);
    return sources.entrySet().stream()
        .map(it -> new HeardStem(it.getKey(), song, it.getValue(), title, status))
        .toList();
  }
}
