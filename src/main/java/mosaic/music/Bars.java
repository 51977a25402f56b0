package mosaic.music;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A song's bars, which may differ in length. Beyond its ends they go on at the usual length. */
public final class Bars {
  private final int[] downbeats;
  private final int usualLength;

  Bars(List<Beat> beats) {
    int[] marked =
        IntStream.range(0, beats.size()).filter(i -> beats.get(i).place() == 1).toArray();
    downbeats = marked.length == 0 ? new int[] {0} : marked;
    usualLength =
        downbeats.length == 1
            ? Meter.FOUR_FOUR.beatsPerBar()
            : IntStream.range(1, downbeats.length)
                .map(bar -> downbeats[bar] - downbeats[bar - 1])
                .sorted()
                .toArray()[(downbeats.length - 1) / 2];
  }

  public int count() {
    return downbeats.length;
  }

  /** How many beats most bars have. */
  public int usualLength() {
    return usualLength;
  }

  public SongBeat beatAt(BarBeat place) {
    return new SongBeat(startOf(place.bar()) + place.beat() - 1);
  }

  public BarBeat placeOf(SongBeat beat) {
    int whole = (int) Math.floor(beat.value());
    int found = Arrays.binarySearch(downbeats, whole);
    int index = Math.max(0, found >= 0 ? found : -found - 2);
    boolean outside = whole < downbeats[0] || index == downbeats.length - 1;
    int bar = index + 1 + (outside ? Math.floorDiv(whole - downbeats[index], usualLength) : 0);
    return new BarBeat(bar, beat.value() - startOf(bar) + 1);
  }

  private int startOf(int bar) {
    int index = Math.max(0, Math.min(bar - 1, downbeats.length - 1));
    return downbeats[index] + (bar - 1 - index) * usualLength;
  }
}
