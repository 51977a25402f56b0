package mosaic.assist.mashup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mosaic.assist.recommend.SongOutline;
import mosaic.backing.Backing;
import mosaic.backing.Style;
import mosaic.io.BadInputException;
import mosaic.io.json.UnknownFields;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Credits;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.BackingGestures;

/** A song's whole voice, in its own tempo and key, over a backing style that follows its chords. */
public final class StyleMashup {
  /** How long the band plays before the first sung bar, and after the last. */
  private static final int EDGE_BARS = 4;

  private StyleMashup() {}

  /** Refuses a song without singing, and a style in another meter. */
  public static Recipe recipeOf(SongRef voice, Style style) {
    var song = new SongOutline(requireNonNull(voice.metadata()));
    int[] sung =
        IntStream.range(0, song.bars()).filter(it -> song.sungShare(it, it + 1) > 0).toArray();
    if (!song.isSung() || sung.length == 0) {
      throw new BadInputException(voice.name() + " has no singing");
    }
    Master master = Master.UNSET.following(song.bpm(), song.mainZone());
    int barBeats = master.meter().beatsPerBar();
    if (style.meter().beatsPerBar() != barBeats) {
      throw new BadInputException(style.name() + " is not in " + master.meter());
    }
    List<Block> blocks =
        blocksOf(
            song,
            Math.max(0, sung[0] - EDGE_BARS),
            Math.min(song.bars(), sung[sung.length - 1] + 1 + EDGE_BARS),
            barBeats);
    var alone =
        new Recipe(
            MashupRecipeBuilder.titleOf(voice.name(), style.name()),
            Credits.NONE,
            master,
            Map.of("voice", voice),
            List.of(
                Track.empty("voice", "Voice").withBlocks(blocks.stream()),
                Track.empty("backing", "Backing"),
                Track.empty("spare", "Track 3")),
            UnknownFields.NONE);
    return BackingGestures.add(Backing.of(style), MasterBeat.ZERO, alone.end().value(), "backing1")
        .on(alone)
        .applyTo(alone);
  }

  /** After an odd bar, the voice starts again on a downbeat, so that it stays with the drums. */
  private static List<Block> blocksOf(SongOutline song, int from, int to, int barBeats) {
    var blocks = new ArrayList<Block>();
    MasterBeat at = MasterBeat.ZERO;
    for (int first = from, end = from + 1; end <= to; end++) {
      double beats = song.startOf(end) - song.startOf(first);
      if (end == to || beats % barBeats != 0) {
        blocks.add(
            Block.of("voice" + (blocks.size() + 1), "voice", at, BarBeat.ofBar(first + 1), beats, 1)
                .withSound(BlockSound.NONE.playing(Part.WHOLE, Stem.VOCALS)));
        at = at.plus(barBeats * Math.ceil(beats / barBeats));
        first = end;
      }
    }
    return blocks;
  }
}
