package mosaic.folder;

import static java.util.stream.Collectors.groupingBy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.fingerprint.Alignment;
import mosaic.fingerprint.CopyAligner;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintIndex;
import mosaic.fingerprint.FingerprintSearch;
import mosaic.io.BadInputException;
import mosaic.io.SystemFailureException;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** Finds each block of a recipe in a listener's files, by fingerprint. Caching and thread-safe. */
public final class BlockFinder {
  /** How much of a song is fingerprinted on either side of what a packed recipe plays. */
  static final double MARGIN_SECONDS = CopyAligner.SHORTEST_SECONDS;

  /** In a library up to this size every file is tried, and not only those that the index offers. */
  private static final int ALWAYS_TRIED = 300;

  private static final int CACHED_ALIGNMENTS = 10_000;
  private static final int CACHED_EXCERPTS = 200;

  private final SongReader reader;

  private final Cache<Fingerprint, ExcerptCache> caches =
      Caffeine.newBuilder()
          .maximumSize(CACHED_EXCERPTS)
          .expireAfterAccess(Duration.ofHours(1))
          .build();

  private record Query(String audioHash, Span span) {}

  /** The cached results for one fingerprinted excerpt. */
  private record ExcerptCache(
      Cache<Query, Optional<Alignment>> places, Cache<Integer, Set<String>> indexHits) {
    ExcerptCache() {
      this(
          Caffeine.newBuilder().maximumSize(CACHED_ALIGNMENTS).build(),
          Caffeine.newBuilder().maximumSize(1).build());
    }
  }

  public BlockFinder(SongReader reader) {
    this.reader = reader;
  }

  public BlockSources find(Recipe recipe, ListenerSongs songs) {
    var sources = new HashMap<String, BlockSource>();
    recipe
        .blocks()
        .collect(groupingBy(Block::song))
        .forEach((name, blocks) -> find(recipe.songOf(blocks.get(0)), blocks, songs, sources));
    return new BlockSources(recipe, sources);
  }

  private void find(
      SongRef song, List<Block> blocks, ListenerSongs songs, Map<String, BlockSource> sources) {
    Optional<AudioFile> named = songs.named(song);
    SongMetadata metadata = song.metadata();
    if (named.isPresent()) {
      blocks.forEach(
          block -> sources.put(block.id(), new BlockSource(named.get(), Alignment.SAME)));
    } else if (metadata != null && !song.fingerprint().isEmpty()) {
      var left = new ArrayList<>(blocks);
      for (Supplier<List<AudioFile>> candidates : songs.candidates(song)) {
        List<AudioFile> files = left.isEmpty() ? List.of() : candidates.get();
        for (Block block : left) {
          Span span = block.spanIn(metadata.grid());
          song.fingerprintNearest(span)
              .flatMap(part -> find(part, span, files))
              .ifPresent(source -> sources.put(block.id(), source));
        }
        left.removeIf(block -> sources.containsKey(block.id()));
      }
    }
  }

  /**
   * Tries the whole excerpt before the block, so that an uncut copy's blocks share one alignment.
   */
  private Optional<BlockSource> find(Fingerprint part, Span block, List<AudioFile> files) {
    ExcerptCache cache = caches.get(part, key -> new ExcerptCache());
    FingerprintIndex index = reader.index();
    Set<String> indexHits =
        cache
            .indexHits()
            .get(index.size(), size -> FingerprintSearch.forCopies(index).keysOf(part));
    List<AudioFile> likely =
        files.stream()
            .filter(file -> files.size() <= ALWAYS_TRIED || indexHits.contains(file.audioHash()))
            .sorted(Comparator.comparing(file -> !indexHits.contains(file.audioHash())))
            .toList();
    Span whole = part.span();
    double inset = Math.min(MARGIN_SECONDS - 0.1, (whole.end() - whole.start()) / 2);
    var inner = new Span(whole.start() + inset, whole.end() - inset);
    boolean inside = block.start() >= inner.start() && block.end() <= inner.end();
    return (inside ? Stream.of(inner, block) : Stream.of(block))
        .flatMap(
            span ->
                likely.stream()
                    .flatMap(
                        file ->
                            find(part, span, file, cache)
                                .map(found -> new BlockSource(file, found))
                                .stream()))
        .findFirst();
  }

  private Optional<Alignment> find(
      Fingerprint part, Span span, AudioFile file, ExcerptCache cache) {
    try {
      return cache
          .places()
          .get(new Query(file.audioHash(), span), key -> reader.copy(file).find(part, span));
    } catch (SystemFailureException e) {
      throw e;
    } catch (BadInputException e) {
      return Optional.empty(); // A missing or broken file is no match.
    }
  }
}
