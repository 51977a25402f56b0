package mosaic.remix;

import static mosaic.audio.Pcm.MIX_RATE;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import mosaic.account.Account;
import mosaic.audio.StereoSource;
import mosaic.audio.WavFile;
import mosaic.engine.Meters;
import mosaic.engine.Mix;
import mosaic.files.BadInputException;
import mosaic.library.Library;
import mosaic.recipe.Recipe;
import org.springframework.stereotype.Service;

/** The sound of remixes, made from the listener's own copies. What they lack is silent. */
@Service
public class Playback {
  public static final int MAX_CHUNK_FRAMES = 4 * MIX_RATE;

  private static final int OPEN_STREAMS = 200;

  private final Library library;
  private final Cache<Position, Playing> streams =
      Caffeine.newBuilder()
          .maximumSize(OPEN_STREAMS)
          .expireAfterWrite(Duration.ofMinutes(1))
          .build();

  /**
   * A request for sound. The chunks of one stream join without a seam, and all come from the remix
   * as it was at the first; to hear an edit, start another stream.
   *
   * @param stream any name that the listener gives it
   */
  public record Chunk(String stream, long frame, int frames) {
    public Chunk {
      if (frame < 0
          || frame > Recipe.MAX_HOURS * 3600L * MIX_RATE
          || frames < 1
          || frames > MAX_CHUNK_FRAMES) {
        throw new BadInputException("those frames are outside the remix, or too many at once");
      }
    }
  }

  /**
   * A chunk's sound.
   *
   * @param samples 16-bit interleaved stereo
   * @param readings those that were taken while it was made, which run a little ahead of it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Played(byte[] samples, List<Meters.Reading> readings) {}

  private record Playing(StereoSource sound, List<Meters.Reading> readings) {}

  private record Position(UUID listener, String stream, long frame) {}

  Playback(Library library) {
    this.library = library;
  }

  /** A chunk of a recipe, as 16-bit interleaved stereo. */
  public byte[] play(Account user, Recipe recipe, Chunk chunk) {
    return metered(user, recipe, chunk).samples();
  }

  public Played metered(Account user, Recipe recipe, Chunk chunk) {
    // Taking the stream out of the cache gives this thread the only use of it.
    Playing open = streams.asMap().remove(new Position(user.id(), chunk.stream(), chunk.frame()));
    Playing playing = open != null ? open : start(library.mix(user, recipe), chunk.frame());
    byte[] samples = WavFile.samples(playing.sound(), chunk.frames());
    var played = new Played(samples, List.copyOf(playing.readings()));
    playing.readings().clear();
    streams.put(new Position(user.id(), chunk.stream(), chunk.frame() + chunk.frames()), playing);
    return played;
  }

  public long countStreams() {
    streams.cleanUp();
    return streams.estimatedSize();
  }

  private static Playing start(Mix mix, long frame) {
    var readings = new ArrayList<Meters.Reading>();
    return new Playing(mix.from(frame, readings::add), readings);
  }
}
