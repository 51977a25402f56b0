package mosaic.assist.recommend;

import java.util.stream.IntStream;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import org.jspecify.annotations.Nullable;

/** What a suggestion should add to the block that it is layered with. */
public enum WantedPart {
  VOICE,
  BACKING,
  ANY;

  /** A sung part has rests, and a part with one stray line is not sung. */
  private static final double LEAST_SUNG_SHARE = 0.5;

  private static final double LEAST_HEARD_SHARE = 0.1;

  /** What a block lacks between two master beats; anything, if its singing is unknown. */
  public static WantedPart with(Block block, @Nullable SongMetadata song, int from, int to) {
    if (!block.sound().hasVoice()) {
      return VOICE;
    } else if (block.sound().stem() == Stem.VOCALS) {
      return BACKING;
    } else if (song == null || song.singing() == null) {
      return ANY;
    }
    Block part = block.startingAt(new MasterBeat(from).orLater(block.at()), song.grid().bars());
    Span played =
        part.endingAt(new MasterBeat(to).orEarlier(block.end()), song.grid()::bars)
            .spanIn(song.grid());
    return song.singing().shareOf(played) < LEAST_HEARD_SHARE ? VOICE : BACKING;
  }

  boolean isIn(SongOutline song, int from, int to) {
    return this != VOICE
        || (song.isSung()
            && IntStream.range(from, to).filter(song::isSung).count()
                >= LEAST_SUNG_SHARE * (to - from));
  }

  /** How a part of that song is played; null leaves it to the user. */
  @Nullable BlockSound soundOf(SongOutline song) {
    return switch (this) {
      case VOICE -> BlockSound.NONE.playing(Part.WHOLE, Stem.VOCALS);
      case BACKING -> BlockSound.NONE.playing(Part.WHOLE, song.isSung() ? Stem.INSTRUMENTAL : null);
      case ANY -> null;
    };
  }
}
