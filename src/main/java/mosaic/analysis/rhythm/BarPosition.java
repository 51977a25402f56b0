package mosaic.analysis.rhythm;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.Meter;

/** A beat of the bar, from 1, in one of the meters that the rhythm network knows. */
record BarPosition(Meter meter, int beat) {
  static final Meter SIX_EIGHT = new Meter(6, 8);

  /** In the order of the network's outputs. */
  static final List<BarPosition> ALL =
      Stream.of(Meter.FOUR_FOUR, new Meter(3, 4), SIX_EIGHT)
          .flatMap(
              m -> IntStream.rangeClosed(1, m.beatsPerBar()).mapToObj(b -> new BarPosition(m, b)))
          .toList();

  boolean startsBar() {
    return beat == 1;
  }

  boolean endsBar() {
    return beat == meter.beatsPerBar();
  }
}
