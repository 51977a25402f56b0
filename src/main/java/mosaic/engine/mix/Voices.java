package mosaic.engine.mix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mosaic.music.IntervalIndex;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Recipe;
import mosaic.recipe.SungBlock;
import mosaic.recipe.Track;

/**
 * When a recipe's voices sing, for the tracks that duck under them. It goes by their phrases and
 * not by their sound, so it can move before the first syllable, is not set off by what leaks into a
 * stem, and is the same after a seek and for a track that is exported alone.
 */
final class Voices {
  private static final double ATTACK_SECONDS = 0.08;

  /** Outlasts a quick breath, so that the band does not jump up in it. */
  private static final double HOLD_SECONDS = 0.2;

  private static final double RELEASE_SECONDS = 0.4;

  private final IntervalIndex<Voice> voices;
  private final TempoMap tempo;

  private record Voice(String track, SungBlock sung) {}

  /** Solo is ignored, so that a track sounds the same when it is heard alone. */
  Voices(Recipe recipe, Function<Block, Optional<PlayableSong>> songs) {
    var found = new ArrayList<Voice>();
    if (recipe.tracks().stream().anyMatch(it -> it.channel().get(ChannelParameter.DUCK) > 0)) {
      recipe.tracks().stream()
          .filter(track -> !track.mute() && track.volume() > Track.QUIETEST_DB)
          .forEach(track -> found.addAll(on(track, songs)));
    }
    this.voices = new IntervalIndex<>(found, it -> it.sung.start(), it -> it.sung.end());
    this.tempo = recipe.master().tempo();
  }

  /** How far a track ducks at a moment, from 0 to 1. It never ducks under its own voice. */
  double depthAt(double seconds, String track) {
    MasterBeat from = tempo.beatAt(seconds - HOLD_SECONDS - RELEASE_SECONDS);
    MasterBeat to = tempo.beatAt(seconds + ATTACK_SECONDS);
    double depth = 0;
    for (Voice voice : voices.between(from, to)) {
      if (!voice.track.equals(track)) {
        for (SungBlock.Range phrase : voice.sung.between(from, to)) {
          depth = Math.max(depth, depthAround(phrase, seconds));
        }
      }
    }
    return depth;
  }

  private double depthAround(SungBlock.Range phrase, double seconds) {
    double early = tempo.secondsAt(new MasterBeat(phrase.from())) - seconds;
    double late = seconds - tempo.secondsAt(new MasterBeat(phrase.to())) - HOLD_SECONDS;
    double away = Math.max(early / ATTACK_SECONDS, late / RELEASE_SECONDS);
    return (1 + Math.cos(Math.PI * Math.max(0, Math.min(1, away)))) / 2;
  }

  private static List<Voice> on(Track track, Function<Block, Optional<PlayableSong>> songs) {
    return track.blocks().stream()
        .filter(block -> isVoice(block.sound(), track) && block.gain() > Track.QUIETEST_DB)
        .flatMap(block -> songs.apply(block).map(song -> sung(block, song.metadata())).stream())
        .map(sung -> new Voice(track.id(), sung))
        .toList();
  }

  /** The polish marks a track as a voice's, which an a cappella recording needs. */
  private static boolean isVoice(BlockSound sound, Track track) {
    return sound.hasVoice()
        && (sound.stem() == Stem.VOCALS || sound.part() == Part.CENTRE || track.channel().polish());
  }

  private static SungBlock sung(Block block, SongMetadata song) {
    return song.phrases().isEmpty() ? SungBlock.throughout(block) : SungBlock.of(block, song);
  }
}
