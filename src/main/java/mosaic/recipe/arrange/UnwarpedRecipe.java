package mosaic.recipe.arrange;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.music.BarBeat;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.MasterBeat;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;

/** Plays a whole song without warping it to its beat grid, so that its metadata can be checked. */
public final class UnwarpedRecipe {
  private static final double SLOWEST = 0.5;

  /** A beat a second, so that the engine's beats are the song's own seconds. */
  private static final BeatGrid SECONDS = new BeatGrid(List.of(new Beat(0, 1), new Beat(1, 2)));

  private UnwarpedRecipe() {}

  /** The recipe that plays it, at the same pitch and at a share of its speed. */
  public static Recipe of(SongRef song, double speed) {
    if (!(speed >= SLOWEST && speed <= 1)) {
      throw new BadInputException("the speed must be from 0.5 to 1");
    }
    double seconds = requireNonNull(song.metadata()).duration();
    var plain = new SongMetadata(SongInfo.of(seconds, 0), List.of(), SECONDS, List.of(), List.of());
    Block whole = Block.of("whole", "song", MasterBeat.ZERO, BarBeat.ofBar(1), seconds, 1);
    return TrackGestures.emptyRemix("")
        .withMaster(Master.UNSET.withBpm(60 * speed))
        .withSongs(Map.of("song", song.withMetadata(plain)))
        .withTracks(List.of(Track.empty("track", "").withBlocks(Stream.of(whole))));
  }
}
