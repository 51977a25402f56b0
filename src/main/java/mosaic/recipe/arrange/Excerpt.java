package mosaic.recipe.arrange;

import static java.util.Objects.requireNonNull;

import mosaic.io.BadInputException;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import org.jspecify.annotations.Nullable;

/**
 * A part of a song, as it is selected on the shelf.
 *
 * @param stem played in place of the song; null for the song itself
 */
public record Excerpt(SongRef song, SongBeat from, double songBeats, @Nullable Stem stem) {
  private static final double MAX_BEATS = 1e6;

  public Excerpt {
    requireNonNull(song.metadata(), "An excerpt needs its song's metadata");
    if (!(songBeats >= Block.SHORTEST_BEATS
        && songBeats < MAX_BEATS
        && Math.abs(from.value()) < MAX_BEATS)) {
      throw new BadInputException("that is not a stretch of the song");
    }
  }

  public Excerpt(SongRef song, SongBeat from, double songBeats) {
    this(song, from, songBeats, null);
  }

  /** What a block plays; for a loop, one pass. The song must have metadata. */
  static Excerpt of(Block block, SongRef song) {

    Bars bars = requireNonNull(song.metadata()).grid().bars();
    return new Excerpt(song, bars.beatAt(block.from()), block.songBeats());
  }

  /** This excerpt alone, as it would sound if it were dropped into {@code remix}. */
  public Recipe heardIn(Recipe remix) {
    Master master = remix.blocks().findAny().isEmpty() ? leading(remix.master()) : remix.master();
    Recipe empty = TrackGestures.emptyRemix("").withMaster(master.heldAt(MasterBeat.ZERO));
    return PlacementGestures.drop(this, 0, MasterBeat.ZERO).on(empty).applyTo(empty);
  }

  /** The master that results if this excerpt is the first block of a remix. */
  Master leading(Master master) {
    return master.following(bpm(), zone());
  }

  /** A backing has no stems. */
  BlockSound sound() {
    return BlockSound.NONE.playing(Part.WHOLE, song.backing() == null ? stem : null);
  }

  Zone zone() {
    return metadata().zoneAt(metadata().grid().secondsAt(from.plus(songBeats / 2)));
  }

  double bpm() {
    return metadata().grid().bpm(from, from.plus(songBeats));
  }

  SongMetadata metadata() {
    return requireNonNull(song.metadata());
  }
}
