package mosaic.folder;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import mosaic.assist.mashup.MashupLibrary;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.engine.mix.SongAudio;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.SongRef;
import org.jspecify.annotations.Nullable;

/** A folder's songs for a mashup, keyed by relative path. All are analysed when it is made. */
public final class FolderMashupLibrary implements MashupLibrary {
  private final SongFolder folder;
  private final SongReader reader;
  private final Map<String, SongRef> songs = new ConcurrentHashMap<>();
  private final Map<String, SongOutline> outlines = new TreeMap<>();
  private final Map<String, SongAudio> sounds = new HashMap<>();

  /**
   * Reads the songs of those keys.
   *
   * @param notes told of each file that is left out, with the reason
   */
  public FolderMashupLibrary(
      SongFolder folder, SongReader reader, Predicate<String> wanted, Consumer<String> notes) {
    this.folder = folder;
    this.reader = reader;
    var all = new FolderDjLibrary(folder, reader, notes);
    all.keys().parallelStream()
        .filter(wanted)
        .forEach(key -> all.song(key).ifPresent(song -> songs.put(key, song)));
    songs.forEach(
        (key, song) -> {
          SongMetadata metadata = requireNonNull(song.metadata());
          if (metadata.grid().hasPulse()) {
            outlines.put(key, new SongOutline(metadata));
          }
        });
  }

  @Override
  public Map<String, SongOutline> outlines() {
    return Collections.unmodifiableMap(outlines);
  }

  @Override
  public SongRef song(String key) {
    return requireNonNull(songs.get(key), key);
  }

  @Override
  public Pcm lowSound(String key) {
    return reader.lowSound(fileOf(key));
  }

  @Override
  public Optional<Samples> vocals(String key) {
    boolean hasStem =
        sounds.containsKey(key)
            || folder.stemsOf(fileOf(key), reader).find(Stem.VOCALS).isPresent();
    return hasStem ? soundOf(key).stems().apply(Stem.VOCALS) : Optional.empty();
  }

  @Override
  public double loudness(String key, @Nullable Stem stem, List<Span> stretches) {
    return soundOf(key).loudnessOf(stem, stretches);
  }

  /** Gives a song further stems, for those that it has no file of. */
  public void addStems(String key, Function<Stem, Optional<Samples>> others) {
    sounds.put(key, soundOf(key).orElse(others));
  }

  public AudioFile fileOf(String key) {
    return reader.openKnown(folder.find(key).orElseThrow()).file();
  }

  private SongAudio soundOf(String key) {
    return sounds.computeIfAbsent(
        key,
        it ->
            new SongAudioLoader(reader).inFolder(fileOf(key), folder.stemsOf(fileOf(key), reader)));
  }
}
