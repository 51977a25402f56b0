package mosaic.folder;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import mosaic.assist.dj.DjLibrary;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.io.SystemFailureException;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.SongRef;

/** A folder's songs, keyed by relative path. Each is opened and analysed on first use. */
public final class FolderDjLibrary implements DjLibrary {
  private final SongFolder folder;
  private final SongReader reader;
  private final Consumer<String> notes;
  private final Map<String, Path> files = new LinkedHashMap<>();
  private final Map<String, String> keysBySound = new ConcurrentHashMap<>();
  private final Set<String> refused = ConcurrentHashMap.newKeySet();

  /** Reports each skipped file, with the reason, to {@code notes}. */
  public FolderDjLibrary(SongFolder folder, SongReader reader, Consumer<String> notes) {
    this.folder = folder;
    this.reader = reader;
    this.notes = notes;
    folder.songs(reader).forEach(file -> files.put(folder.nameOf(file), file));
  }

  @Override
  public List<String> keys() {
    return List.copyOf(files.keySet());
  }

  /** Singing is added to a metadata file that has none, which takes a pass over the audio. */
  @Override
  public Optional<SongRef> song(String key) {
    return read(key, true);
  }

  /** A song with its metadata as it is, for a caller that has no use for its singing. */
  public Optional<SongRef> songAsGiven(String key) {
    return read(key, false);
  }

  private Optional<SongRef> read(String key, boolean findsSinging) {
    try {
      AudioFile file = open(key);
      Optional<Path> given = folder.metadataBeside(file.path());
      SongReader.Analysis analysis = reader.describe(file, given, Progress.NONE);
      SongMetadata metadata = analysis.metadata();
      if (!metadata.grid().hasPulse() && given.isEmpty() && metadata.song().valid() == null) {
        throw new BadInputException(analysis.warning());
      }
      String twin = keysBySound.computeIfAbsent(file.audioHash(), hash -> key);
      if (!twin.equals(key)) {
        throw new BadInputException("it is the same sound as " + twin);
      }
      return Optional.of(
          reader.reference(
              key, file, findsSinging ? reader.withSinging(file, metadata) : metadata));
    } catch (SystemFailureException e) {
      throw e;
    } catch (BadInputException e) {
      if (refused.add(key)) {
        notes.accept(e.in(key).getMessage());
      }
      return Optional.empty();
    }
  }

  @Override
  public Pcm sound(String key) {
    return reader.lowSound(open(key));
  }

  /** Whether the folder has the song's instrumental, or the stems from which it follows. */
  public boolean hasInstrumentalFile(String key) {
    return folder.stemsOf(open(key), reader).find(Stem.INSTRUMENTAL).isPresent();
  }

  public AudioFile open(String key) {
    return reader.openKnown(requireNonNull(files.get(key))).file();
  }
}
