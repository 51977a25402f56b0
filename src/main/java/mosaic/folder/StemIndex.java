package mosaic.folder;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import mosaic.io.FileNames;

/**
 * Pairs the files that are named like stems with the songs that their names point to, anywhere in a
 * library. It reads no file, and takes linear time.
 *
 * @param <T> a file
 */
public final class StemIndex<T> {
  /** Each pair costs a comparison by sound, so a name as common as "Track 1" gets the nearest. */
  private static final int MOST_SONGS = 8;

  /**
   * A {@code vocals.wav} is tried against its neighbours, whatever their names, if they are few.
   */
  private static final int MOST_NEIGHBOURS = 2;

  private static final String ANY_NAME = "/";
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern UVR_NUMBER = Pattern.compile("^\\d+_");

  /** Track numbers, remarks such as "(Original Mix)", and an extension left in the name. */
  private static final Pattern DECORATION =
      Pattern.compile(
          "^(?:\\d++[ ._-]++){1,3}|[(\\[][^()\\[\\]]*+[)\\]]|\\.(?:stem|mp3|wav|flac|m4a|ogg)$");

  /** A name somewhere under a folder. */
  private record Place(String folder, String key) {}

  private final Map<Place, List<T>> songsAt = new HashMap<>();
  private final Map<T, List<T>> songsByStem = new HashMap<>();
  private final Map<T, List<T>> stemsBySong = new HashMap<>();

  /** {@code pathOf} gives a file's path from the top of the library, with forward slashes. */
  public StemIndex(Collection<T> files, Function<T, String> pathOf) {
    var names = new HashMap<T, StemName>();
    for (T file : files) {
      Optional<StemName> name = StemName.of(pathOf.apply(file));
      name.ifPresent(it -> names.put(file, it));
      if (name.filter(it -> it.layout() == StemName.Layout.FOLDER).isEmpty()) {
        addSong(file, FileNames.comparable(pathOf.apply(file)), name.isEmpty());
      }
    }
    for (T file : files) {
      StemName name = names.get(file);
      if (name != null) {
        List<T> songs = nearestSongs(file, name, FileNames.comparable(pathOf.apply(file)));
        songsByStem.put(file, songs);
        songs.forEach(
            song -> stemsBySong.computeIfAbsent(song, key -> new ArrayList<>()).add(file));
      }
    }
  }

  /** The songs that a file may be a stem of, nearest first. */
  public List<T> songsOf(T file) {
    return songsByStem.getOrDefault(file, List.of());
  }

  /** The files that may be stems of a song. */
  public List<T> stemsOf(T song) {
    return stemsBySong.getOrDefault(song, List.of());
  }

  /** A file that is named like a stem can have stems too, but only under its full name. */
  private void addSong(T file, String path, boolean isPlain) {
    String name = FileNames.stem(FileNames.lastPart(path));
    List<String> folders = foldersAbove(path);
    for (String folder : folders) {
      add(new Place(folder, key(name)), file);
      if (isPlain) {
        add(new Place(folder, looseKey(name)), file);
      }
    }
    if (isPlain) {
      add(new Place(folders.get(0), ANY_NAME), file);
    }
  }

  private void add(Place place, T file) {
    List<T> songs = songsAt.computeIfAbsent(place, key -> new ArrayList<>(1));
    if (songs.size() < MOST_SONGS) {
      songs.add(file);
    }
  }

  /** Songs of exactly that name, from the nearest folder that has any; else similar names. */
  private List<T> nearestSongs(T file, StemName name, String path) {
    List<String> folders = foldersAbove(path);
    List<String> exact =
        List.of(key(name.song()), key(UVR_NUMBER.matcher(name.song()).replaceFirst("")));
    var songs = new LinkedHashSet<T>();
    for (String folder : folders) {
      exact.forEach(key -> songs.addAll(at(folder, key)));
      songs.remove(file);
      if (!songs.isEmpty()) {
        break;
      }
    }
    if (songs.isEmpty()) {
      folders.forEach(folder -> songs.addAll(at(folder, looseKey(name.song()))));
    }
    List<T> neighbours = at(folders.get(0), ANY_NAME);
    if (name.layout() == StemName.Layout.FOLDER && neighbours.size() <= MOST_NEIGHBOURS) {
      songs.addAll(neighbours);
    }
    return songs.stream().limit(MOST_SONGS).toList();
  }

  private List<T> at(String folder, String key) {
    return songsAt.getOrDefault(new Place(folder, key), List.of());
  }

  /** From the file's own folder up to the top, which is empty. */
  private static List<String> foldersAbove(String path) {
    var folders = new ArrayList<String>();
    for (int end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
      folders.add(path.substring(0, end));
    }
    folders.add("");
    return folders;
  }

  /** Letters and digits only, since programs replace spaces, punctuation and accents. */
  private static String key(String name) {
    String letters =
        NOT_A_LETTER.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
    return letters.isEmpty() ? name : letters;
  }

  private static String looseKey(String name) {
    String plain = DECORATION.matcher(name).replaceAll("");
    return "~" + key(plain.isBlank() ? name : plain);
  }
}
