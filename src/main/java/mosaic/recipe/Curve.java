package mosaic.recipe;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import mosaic.io.json.UnknownFields;
import mosaic.music.BinarySearch;
import mosaic.music.MasterBeat;

/** A setting that is drawn over time. It holds its first value before, and its last after. */
public record Curve(List<Point> points) {
  public static final Curve NONE = new Curve(List.of());
  public static final int MAX_POINTS = 5000;

  /** A corner of the curve. Two at one place make a jump. */
  public record Point(MasterBeat at, double value, UnknownFields extras) {}

  public Curve {
    points = points.stream().sorted(Comparator.comparing(Point::at)).toList();
  }

  /** A curve through other points. Points that have not moved keep their unknown JSON fields. */
  public Curve redrawn(List<Point> drawn) {
    var old = new HashMap<Point, Point>();
    points.forEach(
        point -> old.put(new Point(point.at(), point.value(), UnknownFields.NONE), point));
    return new Curve(drawn.stream().map(point -> old.getOrDefault(point, point)).toList());
  }

  public boolean isEmpty() {
    return points.isEmpty();
  }

  /**
   * The curve's height at a place.
   *
   * @param height of a value, on the scale on which the lines between points are straight; a curve
   *     without points has the value 0
   */
  public double heightAt(MasterBeat beat, DoubleUnaryOperator height) {
    if (points.isEmpty()) {
      return height.applyAsDouble(0);
    }
    int passed = BinarySearch.count(points, point -> !beat.isBefore(point.at()));
    Point before = points.get(Math.max(0, passed - 1));
    Point after = points.get(Math.min(passed, points.size() - 1));
    double length = after.at().beatsSince(before.at());
    double share = length == 0 ? 0 : beat.beatsSince(before.at()) / length;
    double start = height.applyAsDouble(before.value());
    return start + share * (height.applyAsDouble(after.value()) - start);
  }
}
