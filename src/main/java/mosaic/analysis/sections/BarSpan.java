package mosaic.analysis.sections;

import java.util.List;

/** A run of bars, counted from 0, up to but without {@code end}. */
record BarSpan(int start, int end) {
  int bars() {
    return end - start;
  }

  double seconds(List<BarHarmony> song) {
    return song.get(end - 1).end() - song.get(start).start();
  }
}
