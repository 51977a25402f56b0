package mosaic.service.remix;

import static java.util.Comparator.comparingDouble;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.assist.mashup.MashupArranger;
import mosaic.assist.mashup.MashupLibrary;
import mosaic.assist.mashup.MashupRecipeBuilder;
import mosaic.assist.mashup.PairRanker;
import mosaic.assist.mashup.StyleMashup;
import mosaic.backing.Style;
import mosaic.io.BadInputException;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.search.MashupLibraries;
import mosaic.service.library.search.SongStyles;
import mosaic.service.library.separation.RecipeStems;
import mosaic.service.platform.Caches;
import org.springframework.stereotype.Service;

/** Finds backings for voices among the songs of a user and the styles. */
@Service
public class Mashups {
  private static final int CACHED_SAMPLES = 100;

  private final Library library;
  private final MashupLibraries libraries;
  private final SongStyles styles;
  private final Remixes remixes;
  private final RecipeStems stems;

  /** A browser asks for a sample again with every second that it plays. */
  private final Cache<List<Song>, Recipe> samples =
      Caffeine.newBuilder()
          .maximumSize(CACHED_SAMPLES)
          .expireAfterWrite(Duration.ofMinutes(1))
          .build();

  /** Two songs that fit, with a score of up to 1 and a reason for a person to read. */
  public record SongPair(Song voice, Song backing, double score, String reason) {}

  /** A backing style for a voice that no song fits. */
  public record StyleOffer(Song voice, Style style) {}

  Mashups(
      Library library,
      MashupLibraries libraries,
      SongStyles styles,
      Remixes remixes,
      RecipeStems stems) {
    this.library = library;
    this.libraries = libraries;
    this.styles = styles;
    this.remixes = remixes;
    this.stems = stems;
  }

  /** The pairs that fit a choice, the best first. The guest is in none of them. */
  public List<SongPair> rank(Account user, MashupChoice choice) {
    MashupLibrary songs =
        libraries.around(user, choice.songs(), choice.withDemos(), choice.playlist());
    String guest = choice.guestKey();
    return new PairRanker(songs)
            .rank(Objects.toString(choice.voice(), null), Objects.toString(choice.backing(), null))
            .stream()
            .filter(pair -> !pair.voice().equals(guest) && !pair.backing().equals(guest))
            .map(
                pair ->
                    new SongPair(
                        songOf(user, pair.voice()),
                        songOf(user, pair.backing()),
                        pair.score(),
                        pair.reason()))
            .toList();
  }

  /** The voice's chorus over the bars of the backing that suit it. */
  public Recipe sample(Account user, UUID voice, UUID backing) {
    return Caches.get(
        samples,
        List.of(library.get(user, voice), library.get(user, backing)),
        () -> {
          MashupLibrary songs = libraries.of(user, List.of(voice, backing));
          var arranger = new MashupArranger(songs, voice.toString(), backing.toString(), 0);
          return MashupRecipeBuilder.recipeOf(arranger.sample(), songs);
        });
  }

  /** A style for the chosen voice or, if none is chosen, for any. Empty if there is no singing. */
  public Optional<StyleOffer> styleFor(Account user, MashupChoice choice) {
    UUID voice = choice.voice();
    MashupLibrary songs =
        voice == null
            ? libraries.around(user, List.of(), choice.withDemos(), choice.playlist())
            : libraries.of(user, List.of(voice));
    return songs.outlines().entrySet().stream()
        .filter(it -> it.getValue().isSung())
        .map(Map.Entry::getKey)
        .findFirst()
        .map(key -> songOf(user, key))
        .flatMap(song -> nearestStyle(song).map(style -> new StyleOffer(song, style)));
  }

  /** Stores a song's voice over a style that follows its chords as a remix, and returns its id. */
  public UUID makeOverStyle(Account user, UUID voice, String styleName) {
    Song song = library.get(user, voice);
    Style style =
        styles
            .styles()
            .named(styleName)
            .orElseThrow(() -> new BadInputException("there is no style '" + styleName + "'"));
    return store(user, StyleMashup.recipeOf(library.refTo(song), style));
  }

  /** Stores a new remix, and requests the stems that it plays. */
  UUID store(Account user, Recipe recipe) {
    UUID id = remixes.create(user, recipe);
    requestStems(user, recipe);
    return id;
  }

  void requestStems(Account user, Recipe recipe) {
    stems.request(user, library.sources(user, recipe));
  }

  /** In the song's meter: the nearest in groove or, until that is known, in tempo. */
  private Optional<Style> nearestStyle(Song song) {
    Song.Music music = song.requireMusic();
    return Stream.concat(
            styles.rankingOf(song).styles().stream()
                .flatMap(it -> styles.styles().named(it.name()).stream()),
            styles.styles().all().stream()
                .sorted(comparingDouble(it -> Math.abs(it.bpm() - music.bpm()))))
        .filter(it -> it.meter().beatsPerBar() == music.meter().beatsPerBar())
        .findFirst();
  }

  private Song songOf(Account user, String key) {
    return library.get(user, UUID.fromString(key));
  }
}
