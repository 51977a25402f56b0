package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;

/**
 * A three-way merge of two people's corrections of one song. A change by one side is taken, and a
 * person's value overrides the analyser's guess. Different changes of one place are a clash.
 */
public final class MetadataMerge {
  private final SongMetadata mineWinning;
  private final SongMetadata theirsWinning;
  private final List<Difference> clashes;

  /** Merges two versions that were both made from {@code base}. */
  public MetadataMerge(SongMetadata base, SongMetadata mine, SongMetadata theirs) {
    mineWinning = merged(base, mine, theirs, true);
    theirsWinning = merged(base, theirs, mine, false);
    clashes = Difference.between(theirsWinning, mineWinning);
  }

  /** The clashes, each with theirs as its {@code before} and mine as its {@code after}. */
  public List<Difference> clashes() {
    return clashes;
  }

  /** The merged song, with theirs at the clashes of these indexes, and mine at the others. */
  public SongMetadata result(Set<Integer> takingTheirs) {
    if (!clashes.isEmpty() && IntStream.range(0, clashes.size()).allMatch(takingTheirs::contains)) {
      return theirsWinning;
    }
    SongMetadata result = mineWinning;
    for (int i = 0; i < clashes.size(); i++) {
      if (takingTheirs.contains(i)) {
        Difference clash = clashes.get(i);
        SongMetadata source =
            clash.layer() == MetadataLayer.BEATS
                ? theirsWinning
                : EventLayer.following(theirsWinning, result.grid());
        result = Difference.copy(clash.layer(), clash.span(), source, result);
      }
    }
    return result;
  }

  /** Two guesses never clash: {@code winnerGuesses} picks the same side's guess in both merges. */
  private static SongMetadata merged(
      SongMetadata base, SongMetadata winner, SongMetadata loser, boolean winnerGuesses) {
    if (winner.equals(base) || loser.equals(base)) {
      return winner.equals(base) ? loser : winner;
    }
    BeatGrid grid = GridMerge.of(base, winner, loser);
    List<SongMetadata> aligned =
        Stream.of(base, winner, loser).map(song -> EventLayer.following(song, grid)).toList();
    SongMetadata result = aligned.get(1);
    for (EventLayer<?> layer : EventLayer.all()) {
      result = merged(layer, aligned, winnerGuesses, result);
    }
    for (SongWideLayer detail : SongWideLayer.values()) {
      result = detail.copied(detail.differs(base, winner) ? winner : loser, result);
    }
    return result.withSinging(PhraseLayer.merged(base, winner, loser, winnerGuesses));
  }

  private static <T extends Timed> SongMetadata merged(
      EventLayer<T> layer, List<SongMetadata> versions, boolean winnerGuesses, SongMetadata into) {
    List<T> base = layer.in(versions.get(0));
    List<T> winner = layer.in(versions.get(1));
    List<T> loser = layer.in(versions.get(2));
    var events = new ArrayList<T>();
    for (double time :
        Stream.of(base, winner, loser)
            .flatMap(List::stream)
            .mapToDouble(Timed::time)
            .sorted()
            .distinct()
            .toArray()) {
      Optional<T> old = layer.find(base, time);
      Optional<T> first = layer.find(winner, time);
      Optional<T> second = layer.find(loser, time);
      boolean firstSet = !layer.alike(first, old) && first.filter(layer::isGuessed).isEmpty();
      boolean secondSet = !layer.alike(second, old) && second.filter(layer::isGuessed).isEmpty();
      boolean takeFirst =
          firstSet
              || (!secondSet
                  && (layer.alike(second, old) || (!layer.alike(first, old) && winnerGuesses)));
      Optional<T> chosen = takeFirst ? first : second;
      boolean starts;
      if (layer.alike(first, second)) {
        starts =
            startsAt(first, time) == startsAt(old, time)
                ? startsAt(second, time)
                : startsAt(first, time);
      } else {
        starts = startsAt(chosen, time);
      }
      if (starts
          || !layer.alike(
              chosen,
              events.isEmpty() ? layer.rest() : Optional.of(events.get(events.size() - 1)))) {
        chosen.ifPresent(event -> events.add(layer.at(event, time)));
      }
    }
    return events.equals(layer.in(into)) ? into : layer.with(into, events);
  }

  private static boolean startsAt(Optional<? extends Timed> event, double time) {
    return event.filter(found -> found.time() == time).isPresent();
  }
}
