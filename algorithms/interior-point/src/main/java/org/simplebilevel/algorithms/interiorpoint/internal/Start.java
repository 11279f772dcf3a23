package org.simplebilevel.algorithms.interiorpoint.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.interiorpoint.internal.cones.Barrier;
import org.simplebilevel.algorithms.interiorpoint.internal.cones.SecondOrder;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * A first point, from least squares with every row drawn to the middle of its curve, and the units
 * in which that point and its slopes are about 1.
 */
final class Start {
  /** How much more an equation weighs than the other rows. */
  private static final double FIRMNESS = 1e6;

  final double[] x;
  final double argumentUnit;
  final double slopeUnit;

  Start(ConicForm form, Kkt kkt) {
    int count = form.rows.size();
    double[] compliances = Doubles.of(count, r -> isFirm(form.curves.get(r)) ? 1 / FIRMNESS : 1);
    double[] targets =
        Doubles.of(
            count, r -> middle(form.curves.get(r)) * form.scales.get(r) - form.offsets.get(r));
    kkt.factor(
        form.cones.stream()
            .<Barrier>map(cone -> new SecondOrder(cone[0], cone[1], new double[count]))
            .toList(),
        compliances);
    x = kkt.solve(new double[form.costs.length], targets, PathFollowing.STRICT_GOAL)[0];
    double[] curvatures =
        Doubles.of(
            count, r -> curvature(form.curves.get(r)) / form.scales.get(r) / form.scales.get(r));
    double curvature = Doubles.max(curvatures) > 0 ? Doubles.typical(curvatures) : 0;
    double[] slopes = Doubles.of(count, r -> slope(form.curves.get(r), true) / form.scales.get(r));
    double forced =
        Math.max(
            Doubles.max(form.costs),
            Doubles.max(
                Doubles.of(count, r -> slope(form.curves.get(r), false) / form.scales.get(r))));
    double size = Math.max(Doubles.max(x), Doubles.max(Doubles.minus(kkt.times(x), targets)));
    double width = median(Doubles.of(count, r -> width(form.curves.get(r)) * form.scales.get(r)));
    double drift =
        curvature > 0
            ? Math.min(forced / curvature, width > 0 ? width : Double.POSITIVE_INFINITY)
            : 0;
    argumentUnit = firstPositive(Math.max(size, drift), width);
    slopeUnit = firstPositive(Math.max(forced, curvature * argumentUnit), median(slopes));
    Arrays.setAll(x, j -> x[j] / argumentUnit);
  }

  private static boolean isFirm(@Nullable Curve curve) {
    return curve instanceof PiecewiseCurve pieces && pieces.pieces() == 0;
  }

  private static double middle(@Nullable Curve curve) {
    if (curve instanceof PiecewiseCurve pieces) {
      return Math.max(pieces.end(0), Math.min(pieces.end(pieces.pieces()), 0));
    }
    return 0;
  }

  private static double curvature(@Nullable Curve curve) {
    if (curve instanceof PiecewiseCurve pieces) {
      return Doubles.max(Doubles.of(pieces.pieces(), pieces::curvature));
    }
    return curve instanceof SmoothCurve smooth && smooth.contains(0) ? smooth.curvature(0) : 0;
  }

  /**
   * Returns the steepest slope at 0 among a curve's pieces, or the least that the curve must have.
   */
  private static double slope(@Nullable Curve curve, boolean steepest) {
    if (curve instanceof PiecewiseCurve pieces && pieces.pieces() > 0) {
      return steepest
          ? Doubles.max(Doubles.of(pieces.pieces(), pieces::intercept))
          : Math.max(0, Math.max(pieces.intercept(0), -pieces.intercept(pieces.pieces() - 1)));
    }
    return curve instanceof SmoothCurve smooth && smooth.contains(0)
        ? Math.abs(smooth.slope(0))
        : 0;
  }

  private static double width(@Nullable Curve curve) {
    return curve instanceof PiecewiseCurve pieces ? pieces.end(pieces.pieces()) - pieces.end(0) : 0;
  }

  private static double median(double[] values) {
    double[] sorted =
        DoubleStream.of(values).filter(value -> value > 0 && value < 1e150).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }

  private static double firstPositive(double first, double second) {
    return first > 0 && Double.isFinite(first) ? first : second > 0 ? second : 1;
  }
}
