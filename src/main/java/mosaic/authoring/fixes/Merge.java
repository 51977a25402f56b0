package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.BeatGrid;
import mosaic.music.Layer;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;

/**
 * Two people's corrections of one song, put together. What only one of them changed is taken, and
 * what a person set beats what the analyser guessed. Where both set different things, they clash.
 */
public final class Merge {
  private final SongMetadata mineWinning;
  private final SongMetadata theirsWinning;
  private final List<Difference> clashes;

  /** Merges two versions that were both made from {@code base}. */
  public Merge(SongMetadata base, SongMetadata mine, SongMetadata theirs) {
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
            clash.layer() == Layer.BEATS
                ? theirsWinning
                : Lane.following(theirsWinning, result.grid());
        result = Difference.copy(clash.layer(), clash.span(), source, result);
      }
    }
    return result;
  }

  /** Two guesses are no clash, so {@code winnerGuesses} gives the same side's in both merges. */
  private static SongMetadata merged(
      SongMetadata base, SongMetadata winner, SongMetadata loser, boolean winnerGuesses) {
    if (winner.equals(base) || loser.equals(base)) {
      return winner.equals(base) ? loser : winner;
    }
    BeatGrid grid = GridMerge.of(base, winner, loser);
    List<SongMetadata> aligned =
        Stream.of(base, winner, loser).map(song -> Lane.following(song, grid)).toList();
    SongMetadata result = aligned.get(1);
    for (Lane<?> lane : Lane.all()) {
      result = merged(lane, aligned, winnerGuesses, result);
    }
    for (Detail detail : Detail.values()) {
      result = detail.copied(detail.differs(base, winner) ? winner : loser, result);
    }
    return result;
  }

  private static <T extends Timed> SongMetadata merged(
      Lane<T> lane, List<SongMetadata> versions, boolean winnerGuesses, SongMetadata into) {
    List<T> base = lane.in(versions.get(0));
    List<T> winner = lane.in(versions.get(1));
    List<T> loser = lane.in(versions.get(2));
    var events = new ArrayList<T>();
    for (double time :
        Stream.of(base, winner, loser)
            .flatMap(List::stream)
            .mapToDouble(Timed::time)
            .sorted()
            .distinct()
            .toArray()) {
      Optional<T> old = lane.find(base, time);
      Optional<T> first = lane.find(winner, time);
      Optional<T> second = lane.find(loser, time);
      boolean firstSet = !lane.alike(first, old) && first.filter(lane::isGuessed).isEmpty();
      boolean secondSet = !lane.alike(second, old) && second.filter(lane::isGuessed).isEmpty();
      boolean takeFirst =
          firstSet
              || (!secondSet
                  && (lane.alike(second, old) || (!lane.alike(first, old) && winnerGuesses)));
      Optional<T> chosen = takeFirst ? first : second;
      boolean starts;
      if (lane.alike(first, second)) {
        starts =
            startsAt(first, time) == startsAt(old, time)
                ? startsAt(second, time)
                : startsAt(first, time);
      } else {
        starts = startsAt(chosen, time);
      }
      if (starts
          || !lane.alike(
              chosen,
              events.isEmpty() ? lane.rest() : Optional.of(events.get(events.size() - 1)))) {
        chosen.ifPresent(event -> events.add(lane.at(event, time)));
      }
    }
    return events.equals(lane.in(into)) ? into : lane.with(into, events);
  }

  private static boolean startsAt(Optional<? extends Timed> event, double time) {
    return event.filter(found -> found.time() == time).isPresent();
  }
}
