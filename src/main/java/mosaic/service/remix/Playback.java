package mosaic.service.remix;

import static mosaic.audio.Pcm.MIX_RATE;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import mosaic.audio.StereoSource;
import mosaic.audio.WavFile;
import mosaic.engine.mix.LevelMeters;
import mosaic.engine.mix.MixMemory;
import mosaic.folder.BlockSources;
import mosaic.io.BadInputException;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.separation.RecipeStems;
import mosaic.service.platform.LimitException;
import mosaic.service.platform.StorageAllowance;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** The sound of remixes, made from the listener's own copies. What they lack is silent. */
@Service
public class Playback {
  public static final int MAX_CHUNK_FRAMES = 4 * MIX_RATE;

  /** A browser asks every second for as long as it plays. */
  private static final Duration GIVEN_UP_AFTER = Duration.ofSeconds(20);

  /** The memory budget of all streams on a node, which also limits a single mix. */
  private static final long HEAP_BUDGET = Runtime.getRuntime().maxMemory() / 2;

  private final Library library;
  private final RecipeStems stems;
  private final PlaybackStreams<Playing> streams = new PlaybackStreams<>(HEAP_BUDGET);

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
   * @param readings the level meters' readings during rendering, which run slightly ahead of the
   *     samples
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Played(byte[] samples, List<LevelMeters.Reading> readings) {}

  private record Playing(StereoSource sound, List<LevelMeters.Reading> readings, long bytes) {}

  Playback(Library library, RecipeStems stems) {
    this.stems = stems;
    this.library = library;
  }

  /** A chunk of a recipe, as 16-bit interleaved stereo. */
  public byte[] play(Account user, Recipe recipe, Chunk chunk) {
    return metered(user, () -> recipe, chunk).samples();
  }

  /** The recipe is asked for only when a stream starts. */
  public Played metered(Account user, Supplier<Recipe> recipe, Chunk chunk) {
    Playing playing =
        streams
            .take(new PlaybackStreams.Position(user, chunk.stream(), chunk.frame()))
            .orElseGet(() -> start(user, recipe.get(), chunk.frame()));
    byte[] samples = WavFile.samples(playing.sound(), chunk.frames());
    var played = new Played(samples, List.copyOf(playing.readings()));
    playing.readings().clear();
    streams.put(
        new PlaybackStreams.Position(user, chunk.stream(), chunk.frame() + chunk.frames()),
        playing,
        playing.bytes());
    return played;
  }

  public int countStreams() {
    return streams.count();
  }

  @Scheduled(fixedDelay = 5, timeUnit = TimeUnit.SECONDS)
  void evictIdleStreams() {
    streams.dropBefore(Instant.now().minus(GIVEN_UP_AFTER));
  }

  /** In bytes. Refuses a recipe that could leave the server without memory. */
  static long heapFor(Recipe recipe) {
    var memory = MixMemory.of(recipe);
    if (memory.bytes() > HEAP_BUDGET) {
      throw new LimitException(
          LimitException.Kind.SIZE,
          "%s is more than this server has the memory to mix; it needs a heap of %s"
              .formatted(memory.cause(), StorageAllowance.inWords(2 * memory.bytes())));
    }
    return memory.bytes();
  }

  private Playing start(Account user, Recipe recipe, long frame) {
    var readings = new ArrayList<LevelMeters.Reading>();
    long bytes = heapFor(recipe);
    BlockSources sources = library.sources(user, recipe);
    stems.request(user, sources);
    return new Playing(stems.mix(user, sources).from(frame, readings::add), readings, bytes);
  }
}
