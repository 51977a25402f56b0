package mosaic.engine.mix;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.engine.effects.Limiter;
import mosaic.io.HeapLimit;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** The sound of a recipe. */
public final class Mix {
  private final Recipe recipe;
  private final Function<Track, PlayableTrack> playables;
  private final List<PlayableTrack> tracks;

  /**
   * Prepares a recipe for playing.
   *
   * @param songs what each block is played from; a block with none is silent
   */
  public Mix(Recipe recipe, Function<Block, Optional<PlayableSong>> songs) {
    this(recipe, playablesOf(recipe, songs), recipe.audibleTracks());
    var memory = MixMemory.of(recipe);
    HeapLimit.require(memory.bytes(), memory::cause);
  }

  private Mix(Recipe recipe, Function<Track, PlayableTrack> playables, List<Track> heard) {
    this.recipe = recipe;
    this.playables = playables;
    this.tracks = heard.stream().map(playables).toList();
  }

  /** The exact length, to the end of the last block or of an effect's tail. */
  public long frames() {
    return frameAt(recipe.soundEnd());
  }

  /**
   * The sound from a frame on, and silence after the end. It is the same however it is cut into
   * reads, and never clips. Echoes of what came before that frame are not in it.
   */
  public StereoSource from(long frame) {
    return from(frame, LevelMeters.NONE);
  }

  public StereoSource from(long frame, LevelMeters meters) {
    return new Limiter(new MasterBus(tracks, recipe.master().output().volume(), meters, frame));
  }

  public Recipe recipe() {
    return recipe;
  }

  List<PlayableTrack> tracks() {
    return tracks;
  }

  /** Any of the recipe's tracks, even one that mute or solo leaves out. */
  PlayableTrack playable(Track track) {
    return playables.apply(track);
  }

  /** This mix with every other track silent. */
  Mix only(PlayableTrack track) {
    return new Mix(recipe, playables, List.of(track.track()));
  }

  long frameAt(MasterBeat beat) {
    return frameAt(beat, recipe.master().tempo());
  }

  static long frameAt(MasterBeat beat, TempoMap tempo) {
    return Math.round(tempo.secondsAt(beat) * Pcm.MIX_RATE);
  }

  static MasterBeat beatAt(long frame, TempoMap tempo) {
    return tempo.beatAt((double) frame / Pcm.MIX_RATE);
  }

  private static Function<Track, PlayableTrack> playablesOf(
      Recipe recipe, Function<Block, Optional<PlayableSong>> songs) {
    var renderer = new BackingRenderer(recipe);
    var backings = new HashMap<String, PlayableSong>();
    recipe
        .blocks()
        .forEach(
            block ->
                Optional.ofNullable(recipe.songOf(block).backing())
                    .ifPresent(it -> backings.put(block.id(), renderer.playableOf(block, it))));
    Function<Block, Optional<PlayableSong>> all =
        block -> Optional.ofNullable(backings.get(block.id())).or(() -> songs.apply(block));
    var voices =
        new Voices(
            recipe,
            block -> backings.containsKey(block.id()) ? Optional.empty() : songs.apply(block));
    return track ->
        PlayableTrack.of(
            track, renderer.withBackingPositions(track).blocks(), recipe.master(), voices, all);
  }
}
