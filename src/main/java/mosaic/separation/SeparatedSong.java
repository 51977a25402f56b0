package mosaic.separation;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.io.CacheFolder;
import mosaic.io.Progress;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.separation.models.Architecture;
import mosaic.separation.models.InstalledModel;

/**
 * One song's separated stems, kept chunk by chunk in a cache. Chunks can be made in any order with
 * the same result, so work starts where it is needed and resumes after a restart.
 */
public final class SeparatedSong {
  private final CacheFolder cache;
  private final String key;
  private final Architecture architecture;
  private final Samples song;
  private final Supplier<Path> decoded;

  /**
   * Takes a song in stereo at the rate of the mix.
   *
   * @param key starts the names of its files in the cache
   * @param decoded gives the file that holds {@code song}, for the worker
   */
  public SeparatedSong(
      CacheFolder cache, String key, InstalledModel model, Samples song, Supplier<Path> decoded) {
    this.cache = cache;
    this.key = key + "-" + model.cacheKey();
    this.architecture = model.architecture();
    this.song = song;
    this.decoded = decoded;
  }

  /** The stems that the model gives. */
  public List<Stem> stems() {
    return architecture.stems();
  }

  public IntStream chunks() {
    return chunksIn(new Span(0, (double) song.frames() / Pcm.MIX_RATE));
  }

  /** The chunks that cover a stretch of the song. */
  public IntStream chunksIn(Span span) {
    long first = Math.max(0, (long) (span.start() * Pcm.MIX_RATE));
    long end = Math.min(song.frames(), (long) Math.ceil(span.end() * Pcm.MIX_RATE));
    return end <= first
        ? IntStream.empty()
        : IntStream.rangeClosed(chunkAt(first), chunkAt(end - 1));
  }

  public boolean has(int chunk) {
    long bytes = ChunkFile.bytes(architecture.storedStems().size(), framesIn(chunk));
    return cache.find(nameOf(chunk)).filter(file -> file.toFile().length() == bytes).isPresent();
  }

  public boolean covers(Span span) {
    return chunksIn(span).allMatch(this::has);
  }

  public boolean isComplete() {
    return chunks().allMatch(this::has);
  }

  /** Makes those of the chunks that are missing, in the order given. */
  public void separate(IntStream chunks, Separator separator, Progress progress) {
    int[] missing = chunks.distinct().filter(chunk -> !has(chunk)).toArray();
    for (int i = 0; i < missing.length; i++) {
      int chunk = missing[i];
      Progress step = progress.between((double) i / missing.length, (i + 1.0) / missing.length);
      step.report("Separating", 0);
      cache.put(nameOf(chunk), draft -> separator.separate(decoded.get(), chunk, draft, step));
    }
  }

  /** A stem that separates any chunk it lacks when that is read. For one thread at a time. */
  public Samples stem(Stem stem, Separator separator) {
    return new SeparatedStem(
        this,
        stem,
        chunk -> {
          separate(IntStream.of(chunk), separator, Progress.NONE);
          return true;
        });
  }

  /** A stem that plays the estimate where it is not separated yet. For one thread at a time. */
  public Samples stemSoFar(Stem stem) {
    return new SeparatedStem(this, stem, this::has);
  }

  Samples whole() {
    return song;
  }

  int chunkAt(long frame) {
    return (int) (frame / architecture.chunkFrames());
  }

  long startOf(int chunk) {
    return (long) chunk * architecture.chunkFrames();
  }

  int framesIn(int chunk) {
    return (int) Math.max(0, Math.min(architecture.chunkFrames(), song.frames() - startOf(chunk)));
  }

  /** Fills {@code target} from a frame on, which must all lie in one chunk. */
  void read(Stem stem, int channel, long startFrame, float[] target) throws IOException {
    List<Stem> stored = architecture.storedStems();
    List<Stem> terms =
        switch (stem) {
          case INSTRUMENTAL -> List.of(Stem.VOCALS);
          case OTHER -> stored;
          case VOCALS, DRUMS, BASS -> List.of(stem);
        };
    int sign = stored.contains(stem) ? 1 : -1;
    if (sign > 0) {
      Arrays.fill(target, 0);
    } else {
      song.read(channel, startFrame, target);
    }
    int chunk = chunkAt(startFrame);
    int first = (int) (startFrame - startOf(chunk));
    try (var file = FileChannel.open(cache.pathOf(nameOf(chunk)))) {
      for (Stem term : terms) {
        ChunkFile.add(
            file, 2 * stored.indexOf(term) + channel, framesIn(chunk), first, sign, target);
      }
    }
  }

  private String nameOf(int chunk) {
    return key + "-" + chunk + ".stems";
  }
}
