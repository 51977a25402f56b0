package mosaic.recipe.arrange;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;

/** Takes the voice out of the full songs that play under some Vocals blocks. */
public final class VoiceRemoval {
  /** How far a cut may move outwards, so that the song's own line is dropped whole. */
  private static final double REACH_BARS = 4;

  private VoiceRemoval() {}

  /** Splits each such song around the vocals, and sets the part between to its instrumental. */
  public static Gesture under(Set<String> ids) {
    return Gesture.onDraft(
        "take the voice out",
        draft -> {
          Recipe recipe = draft.original();
          Recipe result = recipe;
          for (Block vocals : recipe.blocks().filter(it -> ids.contains(it.id())).toList()) {
            if (vocals.sound().stem() == Stem.VOCALS) {
              result = under(vocals, result);
            }
          }
          Collections.copy(draft.tracks(), result.tracks());
        });
  }

  private static Recipe under(Block vocals, Recipe recipe) {
    List<Track> audible = recipe.audibleTracks();
    return recipe.withTracks(
        recipe.tracks().stream()
            .map(it -> audible.contains(it) ? under(vocals, it, recipe) : it)
            .toList());
  }

  private static Track under(Block vocals, Track track, Recipe recipe) {
    return track.withBlocks(
        track.blocks().stream().flatMap(it -> pieces(it, vocals, recipe).stream()));
  }

  private static List<Block> pieces(Block block, Block vocals, Recipe recipe) {
    SongMetadata song = recipe.songOf(block).metadata();
    if (song == null || !block.overlaps(vocals) || !isFullAndMaySing(block, recipe)) {
      return List.of(block);
    }
    var limits = BlockLimits.alone(block, recipe);
    var pieces = new ArrayList<Block>();
    Block rest = block;
    MasterBeat start = breathFrom(vocals.at(), true, block, song);
    if (BlockGestures.canSplit(rest, start)) {
      List<Block> halves = BlockGestures.halves(rest, start, limits, RecipeDraft.newId()).toList();
      pieces.add(halves.get(0));
      rest = halves.get(1);
    }
    MasterBeat end = breathFrom(vocals.end(), false, block, song);
    List<Block> last =
        BlockGestures.canSplit(rest, end)
            ? BlockGestures.halves(rest, end, limits, RecipeDraft.newId()).toList()
            : List.of(rest);
    pieces.add(
        last.get(0).withSound(block.sound().playing(block.sound().part(), Stem.INSTRUMENTAL)));
    pieces.addAll(last.subList(1, last.size()));
    return pieces;
  }

  /** A song whose singing is unknown may sing. A backing style never does. */
  private static boolean isFullAndMaySing(Block block, Recipe recipe) {
    SongRef song = recipe.songOf(block);
    SongMetadata metadata = song.metadata();
    return block.sound().stem() == null
        && block.sound().hasVoice()
        && song.backing() == null
        && metadata != null
        && (metadata.singing() == null || !metadata.phrases().isEmpty());
  }

  /** Moves a cut that is inside one of the block's lines to that line's start, or to its end. */
  private static MasterBeat breathFrom(
      MasterBeat cut, boolean backwards, Block block, SongMetadata song) {
    if (block.loop() != null || block.sound().reverse()) {
      return cut;
    }
    Bars bars = song.grid().bars();
    SongBeat beat = bars.beatAt(block.from()).plus(cut.beatsSince(block.at()) * block.rate());
    return IntStream.range(0, song.phrases().size())
        .mapToObj(index -> VocalCut.ofPhrase(song, index))
        .filter(line -> beat.beatsSince(line.from()) > 0 && line.to().beatsSince(beat) > 0)
        .map(line -> (backwards ? line.from() : line.to()).beatsSince(beat))
        .filter(beats -> Math.abs(beats) <= REACH_BARS * bars.usualLength())
        .findFirst()
        .map(beats -> cut.plus(beats / block.rate()))
        .orElse(cut);
  }
}
