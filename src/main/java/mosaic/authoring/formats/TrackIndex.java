package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mosaic.io.FileNames;

/** Finds the song or track that another computer's list means, by name and length. */
public final class TrackIndex<T> {
  private final Map<String, List<Entry<T>>> byName = new HashMap<>();

  private record Entry<T>(T item, ListedTrack track) {}

  public TrackIndex(List<T> items, Function<T, ListedTrack> naming) {
    for (T item : items) {
      var entry = new Entry<>(item, naming.apply(item));
      namesOf(entry.track)
          .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(entry));
    }
  }

  /**
   * The likeliest item. Among equals, the folders and the extension decide. If different songs are
   * still equally likely, as two files "01.mp3" may be, there is no answer.
   */
  public Optional<T> find(ListedTrack wanted) {
    List<Entry<T>> named =
        namesOf(wanted)
            .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
            .filter(entry -> wanted.likenessTo(entry.track) > 0)
            .toList();
    Comparator<Entry<T>> likeness =
        Comparator.<Entry<T>>comparingInt(entry -> wanted.likenessTo(entry.track))
            .thenComparingInt(entry -> agreement(wanted.path(), entry.track.path()));
    return named.stream()
        .max(likeness)
        .filter(
            best ->
                wanted.seconds() > 0
                    || named.stream()
                        .filter(other -> other.track.differsInLength(best.track))
                        .noneMatch(other -> likeness.compare(other, best) == 0))
        .map(Entry::item);
  }

  private static Stream<String> namesOf(ListedTrack track) {
    return Stream.of(track.fileStem(), track.title())
        .filter(name -> !name.isEmpty())
        .map(FileNames::comparable)
        .distinct();
  }

  /** Two points for each of the innermost folders that agree, and one for the extension. */
  private static int agreement(String path, String other) {
    String[] ours = FileNames.comparable(path).split("/", -1);
    String[] theirs = FileNames.comparable(other).split("/", -1);
    int folders = 0;
    while (folders + 1 < Math.min(ours.length, theirs.length)
        && ours[ours.length - 2 - folders].equals(theirs[theirs.length - 2 - folders])) {
      folders++;
    }
    return 2 * folders + (FileNames.extension(path).equals(FileNames.extension(other)) ? 1 : 0);
  }
}
