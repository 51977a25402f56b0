package mosaic.folder;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import mosaic.fingerprint.Fingerprint;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.ChordChange;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/**
 * Turns a recipe into one that anybody can replay: no paths, and its songs named by their sound.
 */
public final class RecipePacker {
  /** Alignments that differ by less than this belong to one uncut part of the copy. */
  private static final double SAME_PLACE_SECONDS = 0.005;

  private final SongReader reader;

  public RecipePacker(SongReader reader) {
    this.reader = reader;
  }

  /** A song that is missing keeps what the recipe knew of it. */
  public Recipe pack(BlockSources sources) {
    Recipe recipe = sources.recipe();
    Map<String, List<Block>> blocks = recipe.blocks().collect(groupingBy(Block::song));
    var songs = new LinkedHashMap<>(recipe.usedSongs());
    songs.replaceAll((name, song) -> pack(song, blocks.getOrDefault(name, List.of()), sources));
    return recipe.withSongs(songs);
  }

  private SongRef pack(SongRef song, List<Block> blocks, BlockSources sources) {
    SongMetadata metadata = song.metadata();
    if (metadata == null || song.backing() != null) {
      return song;
    }
    var parts = new ArrayList<Fingerprint>();
    for (Excerpt excerpt : excerpts(blocks, metadata)) {
      parts.addAll(fingerprint(song, excerpt, sources));
    }
    boolean named = song.audioHash() != null || !parts.isEmpty();
    return new SongRef(
        named ? null : song.file(),
        song.audioHash(),
        song.name(),
        song.artist(),
        withoutConfidences(metadata),
        parts,
        song.extras());
  }

  /** A range of a song that some blocks play, including the margins. */
  private record Excerpt(Span span, List<Block> blocks) {}

  private static List<Excerpt> excerpts(List<Block> blocks, SongMetadata metadata) {
    BeatGrid grid = metadata.grid();
    var excerpts = new ArrayList<Excerpt>();
    for (Block block :
        blocks.stream()
            .sorted(Comparator.comparingDouble(it -> it.spanIn(grid).start()))
            .toList()) {
      Span played = block.spanIn(grid);
      double end =
          Math.min(metadata.duration(), Math.max(0, played.end()) + BlockFinder.MARGIN_SECONDS);
      double start =
          Math.max(0, Math.min(metadata.duration(), played.start()) - BlockFinder.MARGIN_SECONDS);
      List<Block> members = new ArrayList<>();
      if (!excerpts.isEmpty() && start <= excerpts.get(excerpts.size() - 1).span().end()) {
        Excerpt last = excerpts.remove(excerpts.size() - 1);
        start = last.span().start();
        end = Math.max(end, last.span().end());
        members = last.blocks();
      }
      members.add(block);
      excerpts.add(new Excerpt(new Span(start, end), members));
    }
    return excerpts;
  }

  /**
   * Reuses the recipe's bits if they cover the excerpt, or else computes them from an uncut copy.
   */
  private List<Fingerprint> fingerprint(SongRef song, Excerpt excerpt, BlockSources sources) {
    Span span = excerpt.span();
    Optional<BlockSource> source = commonSource(excerpt, sources);
    if (source.isPresent() && song.fingerprint().stream().noneMatch(part -> part.covers(span))) {
      return List.of(
          Fingerprint.of(reader.lowSound(source.get().file()), source.get().alignment(), span));
    }
    List<Fingerprint> known =
        song.fingerprint().stream()
            .map(part -> part.within(span))
            .filter(part -> !part.isEmpty())
            .toList();
    return known.isEmpty() ? song.fingerprintNearest(span).stream().toList() : known;
  }

  private static Optional<BlockSource> commonSource(Excerpt excerpt, BlockSources sources) {
    double middle = (excerpt.span().start() + excerpt.span().end()) / 2;
    BiPredicate<BlockSource, BlockSource> agree =
        (one, other) ->
            one.file().equals(other.file())
                && Math.abs(one.alignment().inCopy(middle) - other.alignment().inCopy(middle))
                    < SAME_PLACE_SECONDS;
    return sources
        .of(excerpt.blocks().get(0))
        .filter(
            first ->
                excerpt.blocks().stream()
                    .allMatch(
                        block ->
                            sources.of(block).filter(it -> agree.test(first, it)).isPresent()));
  }

  /** Only curators need confidences, and they would be a third of the file. */
  private static SongMetadata withoutConfidences(SongMetadata metadata) {
    Singing singing = metadata.singing();
    return metadata
        .withSinging(singing == null ? null : withoutGuesses(singing))
        .withGrid(new BeatGrid(metadata.grid().beats().stream().map(Beat::certain).toList()))
        .withChords(metadata.chords().stream().map(ChordChange::certain).toList());
  }

  private static Singing withoutGuesses(Singing singing) {
    return new Singing(
        singing.phrases().stream()
            .map(it -> new Phrase(it.time(), it.end(), false, it.extras()))
            .toList(),
        singing.origin());
  }
}
