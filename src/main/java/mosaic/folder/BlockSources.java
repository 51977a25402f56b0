package mosaic.folder;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.PlayableSong;
import mosaic.engine.mix.SongAudio;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** Where each block of a recipe is played from. A block with no source is missing. */
public record BlockSources(Recipe recipe, Map<String, BlockSource> byBlockId) {
  public Optional<BlockSource> of(Block block) {
    return Optional.ofNullable(byBlockId.get(block.id()));
  }

  /** A backing needs no source. */
  public boolean lacks(Block block) {
    return of(block).isEmpty() && recipe.songOf(block).backing() == null;
  }

  /** The songs with at least one missing block, by their names in the recipe. */
  public Map<String, MissingSong> missing() {
    var missing = new LinkedHashMap<String, MissingSong>();
    Map<String, List<Block>> blocks = recipe.blocks().collect(groupingBy(Block::song));
    recipe
        .usedSongs()
        .forEach(
            (name, song) -> {
              List<Block> all = blocks.getOrDefault(name, List.of());
              List<Block> lacking = all.stream().filter(this::lacks).toList();
              if (!lacking.isEmpty()) {
                missing.put(name, new MissingSong(song, lacking, lacking.size() < all.size()));
              }
            });
    return missing;
  }

  /** The recipe's sound, in which missing blocks and songs without metadata are silent. */
  public Mix mix(Function<AudioFile, SongAudio> sounds) {
    record Placed(String song, BlockSource source) {}
    var playables = new HashMap<Placed, Optional<PlayableSong>>();
    return new Mix(
        recipe,
        block ->
            of(block)
                .flatMap(
                    source ->
                        playables.computeIfAbsent(
                            new Placed(block.song(), source),
                            key -> playable(recipe.songOf(block), source, sounds))));
  }

  private static Optional<PlayableSong> playable(
      SongRef song, BlockSource source, Function<AudioFile, SongAudio> sounds) {
    return Optional.ofNullable(song.metadata())
        .map(
            metadata -> {
              SongAudio sound = sounds.apply(source.file());
              return new PlayableSong(
                  sound,
                  source
                      .alignment()
                      .apply(metadata, (double) sound.whole().frames() / Pcm.MIX_RATE));
            });
  }
}
