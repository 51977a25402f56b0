package mosaic.fingerprint;

import static java.util.Objects.requireNonNullElse;

import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mosaic.audio.Pcm;

/**
 * Fingerprints on disk, each under a key. An addition is a small new file, and files of like size
 * are merged, so a search reads few and an addition seldom rewrites much. Threads may share an
 * index, and processes its folder. Anything in it can be lost and added again.
 */
public final class FingerprintIndex {
  /** About 700 songs. Merging takes 16 bytes of heap for each frame. */
  private static final int MOST_FRAMES = 1 << 22;

  private static final String SUFFIX = ".segment";

  private final Path folder;
  private final Map<String, LongBuffer> recordings = new ConcurrentHashMap<>();

  /** The largest first. */
  private volatile List<Segment> segments;

  public FingerprintIndex(Path cacheFolder) {
    folder = cacheFolder.resolve("fingerprints-" + Fingerprint.VERSION);
    segments =
        Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
            .filter(name -> name.endsWith(SUFFIX))
            .flatMap(name -> Segment.open(folder.resolve(name)).stream())
            .sorted(Comparator.comparingInt(Segment::frames).reversed())
            .toList();
    segments.forEach(segment -> recordings.putAll(segment.recordings()));
  }

  public boolean contains(String key) {
    return recordings.containsKey(key);
  }

  /** Adds the fingerprint of a whole recording, unless that key is taken. */
  public synchronized void add(String key, Fingerprint whole) {
    if (contains(key)) {
      return;
    }
    var kept = new ArrayList<>(segments);
    var merged = new ArrayList<Segment>();
    var contents = new LinkedHashMap<>(Map.of(key, whole.tones()));
    int frames = whole.frames();
    while (!kept.isEmpty()) {
      Segment smallest = kept.get(kept.size() - 1);
      if (smallest.frames() > 2L * frames || frames + smallest.frames() > MOST_FRAMES) {
        break;
      }
      merged.add(kept.remove(kept.size() - 1));
      contents.putAll(smallest.recordings());
      frames += smallest.frames();
    }
    Segment segment = Segment.write(folder.resolve(UUID.randomUUID() + SUFFIX), contents);
    kept.add(segment);
    recordings.putAll(segment.recordings());
    segments = List.copyOf(kept);
    merged.forEach(old -> old.file().toFile().delete());
  }

  /** The file whose fingerprint is under a key, to look for stretches in. */
  public Copy copy(String key, Supplier<Pcm> sound) {
    return new Copy(tonesOf(key), sound);
  }

  /** How many recordings there are, which only ever grows. */
  public int size() {
    return recordings.size();
  }

  List<Segment> segments() {
    return segments;
  }

  Set<String> keys() {
    return recordings.keySet();
  }

  LongBuffer tonesOf(String key) {
    return recordings.getOrDefault(key, LongBuffer.allocate(0));
  }
}
