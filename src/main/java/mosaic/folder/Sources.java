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
import mosaic.engine.mix.Playable;
import mosaic.engine.mix.SongSound;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** Where each block of a recipe is played from. A block with no source is missing. */
public record Sources(Recipe recipe, Map<String, Source> byBlockId) {
  public Optional<Source> of(Block block) {
    return Optional.ofNullable(byBlockId.get(block.id()));
  }

  /** A backing needs no source. */
  public boolean lacks(Block block) {
    return of(block).isEmpty() && recipe.songOf(block).backing() == null;
  }

  /** The songs that lack some block or all, by their short names. */
  public Map<String, Missing> missing() {
    var missing = new LinkedHashMap<String, Missing>();
    Map<String, List<Block>> blocks = recipe.blocks().collect(groupingBy(Block::song));
    recipe
        .usedSongs()
        .forEach(
            (name, song) -> {
              List<Block> all = blocks.getOrDefault(name, List.of());
              List<Block> lacking = all.stream().filter(this::lacks).toList();
              if (!lacking.isEmpty()) {
                missing.put(name, new Missing(song, lacking, lacking.size() < all.size()));
              }
            });
    return missing;
  }

  /** The recipe's sound, in which missing blocks and songs without metadata are silent. */
  public Mix mix(Function<AudioFile, SongSound> sounds) {
    record Placed(String song, Source source) {}
    var playables = new HashMap<Placed, Optional<Playable>>();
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

  private static Optional<Playable> playable(
      SongRef song, Source source, Function<AudioFile, SongSound> sounds) {
    return Optional.ofNullable(song.metadata())
        .map(
            metadata -> {
              SongSound sound = sounds.apply(source.file());
              return new Playable(
                  sound,
                  source
                      .alignment()
                      .apply(metadata, (double) sound.whole().frames() / Pcm.MIX_RATE));
            });
  }
}
