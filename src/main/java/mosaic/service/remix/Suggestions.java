package mosaic.service.remix;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToDoubleBiFunction;
import mosaic.assist.recommend.Progression;
import mosaic.assist.recommend.Recommender;
import mosaic.assist.recommend.SongOutline;
import mosaic.assist.recommend.Suggestion;
import mosaic.assist.recommend.SuggestionTarget;
import mosaic.assist.recommend.WantedPart;
import mosaic.io.BadInputException;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.search.SongCandidates;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Suggests parts of a user's own songs for a remix: those of a playlist or, if it is null, any. */
@Service
public class Suggestions {
  private static final int MOST_BEATS = 256;
  private static final int ENDING_BARS = 2;

  private final Remixes remixes;
  private final Library library;
  private final SongCandidates candidates;

  Suggestions(Remixes remixes, Library library, SongCandidates candidates) {
    this.remixes = remixes;
    this.library = library;
    this.candidates = candidates;
  }

  /** Warms up the user's candidate songs in the background. */
  public void prepare(Account user) {
    candidates.prepare(user);
  }

  /** Parts of other songs to play together with a block, over some of the master's beats. */
  public List<Suggestion> over(
      Account user, UUID remix, String blockId, int from, int beats, @Nullable UUID playlist) {
    Recipe recipe = remixes.get(user, remix).recipe();
    Block block = blockOf(recipe, blockId);
    int to = from + Math.min(beats, MOST_BEATS);
    Progression chords = chordsOf(recipe, block, from, to);
    return recommender(user, recipe, block, from, playlist)
        .over(chords, WantedPart.with(block, recipe.songOf(block).metadata(), from, to));
  }

  /** Sections of other songs that could follow a block, starting at the given beat. */
  public List<Suggestion> after(
      Account user, UUID remix, String blockId, int from, @Nullable UUID playlist) {
    Recipe recipe = remixes.get(user, remix).recipe();
    Block block = blockOf(recipe, blockId);
    int beats = ENDING_BARS * recipe.master().meter().beatsPerBar();
    return recommender(user, recipe, block, from, playlist)
        .after(chordsOf(recipe, block, from - beats, from));
  }

  public List<Suggestion> withChanges(
      Account user, UUID remix, Progression typed, @Nullable UUID playlist) {
    Master master = remixes.get(user, remix).recipe().master();
    return new Recommender(
            candidates.outlinesBeside(List.of(), user, false, playlist),
            SuggestionTarget.of(master, MasterBeat.ZERO))
        .withChanges(typed);
  }

  private Recommender recommender(
      Account user, Recipe recipe, Block block, int at, @Nullable UUID playlist) {
    SuggestionTarget target = SuggestionTarget.of(recipe.master(), new MasterBeat(at));
    ToDoubleBiFunction<String, String> likeness = candidates.grooveLikeness(user);
    Optional<Song> own =
        library
            .sources(user, recipe)
            .of(block)
            .flatMap(source -> library.songOf(user, source.file()));
    Map<String, SongOutline> others =
        candidates.outlinesBeside(own.stream().toList(), user, false, playlist);
    return own.map(
            song ->
                new Recommender(
                    others, target, other -> likeness.applyAsDouble(song.id().toString(), other)))
        .orElseGet(() -> new Recommender(others, target));
  }

  private static Progression chordsOf(Recipe recipe, Block block, int from, int to) {
    if (recipe.master().key() == null) {
      throw new BadInputException("give the remix a key first, so that songs are shifted to fit");
    }
    Progression chords = Progression.of(recipe, block, from, to);
    if (!chords.hasChords()) {
      throw new BadInputException(
          "that block has no chords there to go by, so anything in time may fit");
    }
    return chords;
  }

  private static Block blockOf(Recipe recipe, String id) {
    return recipe
        .blocks()
        .filter(block -> block.id().equals(id))
        .findAny()
        .orElseThrow(() -> new BadInputException("that block has been removed"));
  }
}
