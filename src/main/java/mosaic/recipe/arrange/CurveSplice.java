package mosaic.recipe.arrange;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import mosaic.io.json.UnknownFields;
import mosaic.music.BinarySearch;
import mosaic.music.MasterBeat;
import mosaic.recipe.Channel;
import mosaic.recipe.Curve;
import mosaic.recipe.Track;

/** Joins the curves of some slices, so that each slice keeps the values that it had. */
final class CurveSplice {
  /** The engine's volume curve is straight in the square root of the gain. */
  private static final double DECIBELS_PER_DECADE = 40;

  /** A point, and whether it was added at a slice's edge rather than drawn. */
  private record Corner(Curve.Point point, boolean added) {}

  private CurveSplice() {}

  /** The slices are in their new order. */
  static Channel of(Channel channel, List<Slice> slices) {
    return channel
        .withVolumeCurve(
            of(channel.volumeCurve(), slices, CurveSplice::heightOf, CurveSplice::decibelsAt))
        .withFilterCurve(of(channel.filterCurve(), slices, it -> it, it -> it));
  }

  private static Curve of(
      Curve curve, List<Slice> slices, DoubleUnaryOperator height, DoubleUnaryOperator value) {
    if (curve.isEmpty()) {
      return curve;
    }
    List<Curve.Point> points = curve.points();
    var corners = new ArrayList<Corner>();
    for (Slice slice : slices) {
      // Of a jump on an edge, a slice has only its own side.
      int first = BinarySearch.count(points, it -> !slice.from().isBefore(it.at()));
      int end = BinarySearch.count(points, it -> it.at().isBefore(slice.to()));
      Function<MasterBeat, Curve.Point> between =
          at -> new Curve.Point(at, valueAt(curve, at, height, value), UnknownFields.NONE);
      boolean startsOnPoint = first > 0 && points.get(first - 1).at().equals(slice.from());
      corners.add(
          corner(
              slice,
              startsOnPoint ? points.get(first - 1) : between.apply(slice.from()),
              !startsOnPoint));
      points.subList(first, end).forEach(it -> corners.add(corner(slice, it, false)));
      if (slice.to().isBefore(Slice.ENDLESS)) {
        boolean endsOnPoint = end < points.size() && points.get(end).at().equals(slice.to());
        corners.add(corner(slice, endsOnPoint ? points.get(end) : between.apply(slice.to()), true));
      }
    }
    return new Curve(withoutIdle(corners));
  }

  private static Corner corner(Slice slice, Curve.Point point, boolean added) {
    return new Corner(
        new Curve.Point(slice.moved(point.at()), point.value(), point.extras()), added);
  }

  /** Leaves out the added points that make no difference to the line. */
  private static List<Curve.Point> withoutIdle(List<Corner> corners) {
    var kept = new ArrayList<Curve.Point>();
    for (int i = 0; i < corners.size(); i++) {
      Curve.Point point = corners.get(i).point();
      var beside = new ArrayList<>(kept.subList(Math.max(0, kept.size() - 1), kept.size()));
      if (i + 1 < corners.size()) {
        beside.add(corners.get(i + 1).point());
      }
      boolean isLevel =
          !beside.isEmpty() && beside.stream().allMatch(it -> it.value() == point.value());
      boolean isRepeat =
          beside.stream().anyMatch(it -> it.at().equals(point.at()) && it.value() == point.value());
      if (!corners.get(i).added() || !(isLevel || isRepeat)) {
        kept.add(point);
      }
    }
    return kept;
  }

  /** On a level stretch it is exactly the drawn value, and elsewhere rounded to a thousandth. */
  private static double valueAt(
      Curve curve, MasterBeat at, DoubleUnaryOperator height, DoubleUnaryOperator value) {
    double there = curve.heightAt(at, height);
    return curve.points().stream()
        .mapToDouble(Curve.Point::value)
        .filter(drawn -> height.applyAsDouble(drawn) == there)
        .findFirst()
        .orElseGet(() -> Math.rint(value.applyAsDouble(there) * 1000) / 1000 + 0.0);
  }

  private static double heightOf(double decibels) {
    return decibels <= Track.QUIETEST_DB ? 0 : Math.pow(10, decibels / DECIBELS_PER_DECADE);
  }

  private static double decibelsAt(double height) {
    return Math.max(Track.QUIETEST_DB, DECIBELS_PER_DECADE * Math.log10(height));
  }
}
