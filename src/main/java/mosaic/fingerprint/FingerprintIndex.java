package mosaic.fingerprint;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.io.CacheFolder;

/**
 * An on-disk index of fingerprints, by key. Each addition writes a small segment, and segments of
 * similar size are merged, as in a log-structured merge tree.
 *
 * <p>Threads may share an index, and processes its folder: each sees the others' additions at once.
 * Segments are memory-mapped, so they stay readable after their files are deleted.
 */
public final class FingerprintIndex {
  /** About 700 songs. Merging takes 16 bytes of heap for each frame. */
  private static final int MOST_FRAMES = 1 << 22;

  private static final String SUFFIX = ".segment";
  private static final Comparator<IndexSegment> LARGEST_FIRST =
      Comparator.comparingInt(IndexSegment::frames).reversed().thenComparing(IndexSegment::name);

  private final Path folder;
  private final CacheFolder files;
  private final Map<String, LongBuffer> recordings = new ConcurrentHashMap<>();
  private volatile List<IndexSegment> segments = List.of();

  /** The file names at the last refresh. */
  private volatile Set<String> listed = Set.of();

  /** An unbounded index, for a library that must stay searchable. */
  public FingerprintIndex(Path cacheFolder) {
    this(cacheFolder, Long.MAX_VALUE);
  }

  /** A bounded index that evicts its oldest files. Callers add what they need before a search. */
  public FingerprintIndex(Path cacheFolder, long maxBytes) {
    folder = cacheFolder.resolve("fingerprints-" + Fingerprint.VERSION);
    files = new CacheFolder(folder, maxBytes);
  }

  public boolean contains(String key) {
    if (!recordings.containsKey(key)) {
      refresh();
    }
    return recordings.containsKey(key);
  }

  /** Adds the fingerprint of a whole recording, unless that key is taken. */
  public synchronized void add(String key, Fingerprint whole) {
    if (contains(key)) {
      return;
    }
    var kept = new ArrayList<>(segments);
    kept.sort(LARGEST_FIRST);
    var merged = new ArrayList<IndexSegment>();
    var contents = new LinkedHashMap<>(Map.of(key, whole.spectralBits()));
    int frames = whole.frames();
    while (!kept.isEmpty()) {
      IndexSegment smallest = kept.get(kept.size() - 1);
      if (smallest.frames() > 2L * frames || frames + smallest.frames() > MOST_FRAMES) {
        break;
      }
      merged.add(kept.remove(kept.size() - 1));
      contents.putAll(smallest.recordings());
      frames += smallest.frames();
    }
    IndexSegment segment =
        files.get(
            UUID.randomUUID() + SUFFIX,
            temporary -> IndexSegment.write(temporary, contents),
            IndexSegment::open);
    kept.add(segment);
    segments = List.copyOf(kept);
    recordings.putAll(segment.recordings());
    var names = new HashSet<>(listed);
    names.add(segment.name());
    merged.stream().filter(this::delete).forEach(old -> names.remove(old.name()));
    listed = names;
  }

  /** An aligner for the file that is indexed under a key. */
  public CopyAligner copy(String key, Supplier<Pcm> sound) {
    return new CopyAligner(spectralBitsOf(key), sound);
  }

  /** The number of recordings, which never decreases. */
  public int size() {
    return keys().size();
  }

  List<IndexSegment> segments() {
    refresh();
    return segments;
  }

  Set<String> keys() {
    refresh();
    return recordings.keySet();
  }

  LongBuffer spectralBitsOf(String key) {
    return contains(key) ? requireNonNull(recordings.get(key)) : LongBuffer.allocate(0);
  }

  /** Repeats until the listing is stable: another process's merge may delete a listed file. */
  private void refresh() {
    while (!files.names().equals(listed)) {
      reload();
    }
  }

  private synchronized void reload() {
    Set<String> names = files.names();
    Map<String, IndexSegment> known =
        segments.stream().collect(toMap(IndexSegment::name, segment -> segment));
    var present = new ArrayList<IndexSegment>();
    for (String name : names) {
      Optional.ofNullable(known.remove(name)).or(() -> open(name)).ifPresent(present::add);
    }
    present.sort(LARGEST_FIRST);
    // A killed writer, or two simultaneous merges, leave redundant segments.
    var kept = new ArrayList<IndexSegment>();
    var found = new HashMap<String, LongBuffer>();
    for (IndexSegment segment : Stream.concat(present.stream(), known.values().stream()).toList()) {
      int before = found.size();
      segment.recordings().forEach(found::putIfAbsent);
      if (found.size() > before) {
        kept.add(segment);
      } else {
        delete(segment);
      }
    }
    segments = List.copyOf(kept);
    recordings.putAll(found);
    listed = names;
  }

  private Optional<IndexSegment> open(String name) {
    try {
      return Optional.of(IndexSegment.open(folder.resolve(name)));
    } catch (IOException e) {
      return Optional.empty(); // It has been merged into another, or is damaged.
    }
  }

  private boolean delete(IndexSegment segment) {
    return files.remove(segment.name());
  }
}
