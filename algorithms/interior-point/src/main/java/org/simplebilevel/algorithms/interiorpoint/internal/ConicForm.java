package org.simplebilevel.algorithms.interiorpoint.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Factorizations;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.route.Cell;
import org.simplebilevel.algorithms.auto.route.Level;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;

/**
 * A level, equilibrated, with only curves and second-order cones. A curve of a norm becomes that
 * curve at a new variable, which bounds the norm. Rows that are linear go into the costs, and
 * {@link FixedVariables} into the offsets.
 */
final class ConicForm {
  final List<Row> rows = new ArrayList<>();
  final List<Double> offsets = new ArrayList<>();

  /** Null for a row in a cone. */
  final List<@Nullable Curve> curves = new ArrayList<>();

  /** What each row was multiplied by. */
  final List<Double> scales = new ArrayList<>();

  /** The first row and the size of each cone. */
  final List<int[]> cones = new ArrayList<>();

  final double[] costs;

  /** For each row of the level its row here, or -1 if it is linear or constant. */
  private final int[] places;

  /** The slopes that follow from a constant row's argument, and else NaN. */
  private final double[] constantSlopes;

  private final Level level;
  private final FixedVariables fixed;

  ConicForm(Level level) {
    this.level = level;
    Row[] scaled = Factorizations.scaledRows(level);
    places = new int[scaled.length];
    constantSlopes = Doubles.filled(scaled.length, Double.NaN);
    fixed = new FixedVariables(level, scaled);
    costs =
        new double
            [fixed.free
                + (int) level.cells().stream().filter(cell -> !cell.isSecondOrderCone()).count()];
    for (int r = 0; r < scaled.length; r++) {
      Curve curve = level.curve(r).orElse(null);
      if (curve instanceof PiecewiseCurve line && Segments.isLinear(line)) {
        places[r] = -1;
        fixed.rest(scaled[r]).addTo(line.intercept(0) / level.rowScales()[r], costs);
      } else if (curve != null) {
        add(r, scaled[r], curve);
      }
    }
    int height = fixed.free;
    for (Cell cell : level.cells()) {
      double scale = level.rowScales()[cell.start()];
      PiecewiseCurve curve = cell.curveOfNorm().orElse(null);
      if (curve != null && curve.pieces() == 2 && !curve.isKink(2) && curve.curvature(1) == 0) {
        costs[height] = curve.intercept(1) / scale;
      } else if (curve != null) {
        add(Row.of(height, 1), 0, curve, scale);
      }
      cones.add(new int[] {rows.size(), cell.size() + (curve == null ? 0 : 1)});
      if (curve != null) {
        add(Row.of(height++, 1), 0, null, scale);
      }
      IntStream.range(cell.start(), cell.start() + cell.size())
          .forEach(r -> add(r, scaled[r], null));
    }
  }

  private void add(int own, Row row, @Nullable Curve curve) {
    Row rest = fixed.rest(row);
    double scale = level.rowScales()[own];
    double offset = level.offsets()[own] * scale + fixed.share(row);
    if (rest.size() > 0 || row.size() == 0) {
      places[own] = rows.size();
      add(rest, offset, curve, scale);
      return;
    }
    places[own] = -1;
    if (curve instanceof PiecewiseCurve pieces && pieces.pieces() > 0) {
      constantSlopes[own] = Segments.slopeAt(pieces, offset / scale);
    }
  }

  private void add(Row row, double offset, @Nullable Curve curve, double scale) {
    rows.add(row);
    offsets.add(offset);
    curves.add(curve);
    scales.add(scale);
  }

  /** Returns the level's variables for a multiple of these. */
  double[] point(double[] x, double unit) {
    return Doubles.times(level.columnScales(), fixed.with(x, unit));
  }

  /** Returns the level's slopes for those of these rows. */
  double[] slopesOnLevel(double[] y) {
    return Doubles.of(places.length, r -> places[r] < 0 ? constantSlopes[r] : y[places[r]]);
  }

  /** Returns a vector over these rows as one over the level's, with NaN for the others. */
  double[] onLevel(double[] v) {
    return Doubles.of(places.length, r -> places[r] < 0 ? Double.NaN : v[places[r]]);
  }
}
