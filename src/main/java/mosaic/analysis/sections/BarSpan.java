package mosaic.analysis.sections;

/** A run of bars, counted from 0, up to but without {@code end}. */
record BarSpan(int start, int end) {
  int bars() {
    return end - start;
  }
}
