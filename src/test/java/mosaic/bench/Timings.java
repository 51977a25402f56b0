package mosaic.bench;

import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;

/** A thread-safe collection of durations. */
final class Timings {
  private final Collection<Double> millis = new ConcurrentLinkedQueue<>();

  static Timings of(int times, IntConsumer work) {
    var timings = new Timings();
    for (int i = 0; i < times; i++) {
      long start = System.nanoTime();
      work.accept(i);
      timings.addSince(start);
    }
    return timings;
  }

  void addSince(long nanos) {
    millis.add((System.nanoTime() - nanos) / 1e6);
  }

  int count() {
    return millis.size();
  }

  double percentile(int percent) {
    double[] sorted = millis.stream().mapToDouble(it -> it).sorted().toArray();
    return sorted.length == 0
        ? 0
        : sorted[Math.min(sorted.length - 1, sorted.length * percent / 100)];
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "median %.0f ms, 95th percentile %.0f ms, at worst %.0f ms",
        percentile(50),
        percentile(95),
        percentile(100));
  }
}
