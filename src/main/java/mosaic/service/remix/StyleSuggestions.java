package mosaic.service.remix;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.assist.style.StyleRanking;
import mosaic.backing.Backing;
import mosaic.backing.BackingPart;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.folder.BlockSources;
import mosaic.io.BadInputException;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.BackingGestures;
import mosaic.recipe.arrange.Gesture;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.search.SongStyles;
import org.springframework.stereotype.Service;

/** Suggestions from a block's rhythmic style: similar songs, and a drum backing. */
@Service
public class StyleSuggestions {
  private final Remixes remixes;
  private final Library library;
  private final SongStyles styles;

  StyleSuggestions(Remixes remixes, Library library, SongStyles styles) {
    this.remixes = remixes;
    this.library = library;
    this.styles = styles;
  }

  /** Sections of the user's other songs that have a block's groove. */
  public List<SongStyles.Similar> similarTo(Account user, UUID remix, String blockId) {
    Recipe recipe = remixes.get(user, remix).recipe();
    BlockSources sources = library.sources(user, recipe);
    Block block =
        recipe
            .blocks()
            .filter(it -> it.id().equals(blockId))
            .findAny()
            .orElseThrow(() -> new BadInputException("that block has been removed"));
    Song song =
        songOf(user, sources, block)
            .orElseThrow(() -> new BadInputException("that block plays none of your songs"));
    return styles.similarTo(song, grooveOf(song, block));
  }

  /**
   * Adds drums under some blocks, or under all, in the style most similar to the longest of them.
   * Styles that the remix already uses are skipped, so that asking again gives another.
   */
  public Gesture beatFor(Account user, UUID remix, Set<String> ids, String newId) {
    Recipe recipe = remixes.get(user, remix).recipe();
    BlockSources sources = library.sources(user, recipe);
    List<Block> blocks =
        recipe
            .blocks()
            .filter(
                it ->
                    (ids.isEmpty() || ids.contains(it.id())) && recipe.songOf(it).backing() == null)
            .toList();
    Block longest =
        blocks.stream()
            .max(Comparator.comparingDouble(Block::beats))
            .orElseThrow(() -> new BadInputException("put a song on a track first"));
    Master master = recipe.master();
    double bpm = master.tempo().bpmAt(longest.at());
    StyleLibrary all = styles.styles();
    Set<String> used =
        recipe.usedSongs().values().stream()
            .filter(it -> it.backing() != null)
            .map(SongRef::title)
            .collect(Collectors.toSet());
    Style style =
        Stream.concat(
                songOf(user, sources, longest).stream()
                    .flatMap(song -> grooveOf(song, longest).styles().stream())
                    .flatMap(it -> all.named(it.name()).stream())
                    .filter(it -> suits(it, bpm * Master.rateFor(it.bpm(), bpm))),
                all.all().stream()
                    .sorted(Comparator.comparingDouble(it -> Math.abs(it.bpm() - bpm))))
            .filter(
                it ->
                    it.meter().beatsPerBar() == master.meter().beatsPerBar()
                        && !used.contains(it.name()))
            .findFirst()
            .orElseThrow(() -> new BadInputException("no other style is in " + master.meter()));
    int bar = master.meter().beatsPerBar();
    double from =
        bar
            * Math.rint(
                blocks.stream().mapToDouble(it -> it.at().value()).min().orElseThrow() / bar);
    double to = blocks.stream().mapToDouble(it -> it.end().value()).max().orElseThrow();
    return BackingGestures.add(
        new Backing(style, Set.of(BackingPart.DRUMS)),
        new MasterBeat(from),
        Math.max(bar, to - from),
        newId);
  }

  private static boolean suits(Style style, double bpm) {
    return bpm >= 0.9 * style.slowest() && bpm <= 1.1 * style.fastest();
  }

  private Optional<Song> songOf(Account user, BlockSources sources, Block block) {
    return sources.of(block).flatMap(source -> library.songOf(user, source.file()));
  }

  private StyleRanking grooveOf(Song song, Block block) {
    StyleRanking groove =
        styles
            .sectionRankingsOf(song)
            .at(library.metadataOf(song).grid().bars().beatAt(block.from()).value());
    if (groove.styles().isEmpty()) {
      throw new BadInputException(
          "the groove of " + song.title() + " is still being worked out; try again in a moment");
    }
    return groove;
  }
}
