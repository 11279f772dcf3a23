package org.simplebilevel.algorithms.auto.internal.rigid;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.operators.internal.Doubles;

/**
 * The equations K of the held rows, equilibrated and weighted. Rows of {@link OwnTerms} that hold
 * firmly are no equations: K acts only on the directions that they leave free.
 */
public final class HeldEquations {
  /** An own row is taken out if its weight is at least this. */
  private static final double FIRM = 0.1;

  private final HeldRows rows;
  private final Program level;
  private final double[] factors;
  private final double[] freeScales;
  private WeightedRows operator;
  private @Nullable Ties ties;
  private final double unit;
  private double leastOwnMargin = Double.POSITIVE_INFINITY;
  private int equations;

  /** Weighs each row by its margin, up to the unit. */
  private HeldEquations(HeldRows rows, double[] margins, double unit, IntPredicate setsVariable) {
    this.rows = rows;
    this.unit = unit;
    level = rows.level;
    factors = new double[level.rows()];
    freeScales = rows.own.columnScales().clone();
    double[] scales = level.rowScales();
    for (int r = 0; r < factors.length; r++) {
      if (setsVariable.test(r) && margins[r] >= FIRM * unit) {
        leastOwnMargin = Math.min(leastOwnMargin, margins[r] * scales[r] * stretchOf(r));
        freeScales[level.soleColumn(r)] = 0;
      } else if (margins[r] > 0) {
        factors[r] = scales[r] * Math.min(1, margins[r] / unit);
        equations++;
      }
    }
    operator = new WeightedRows(level, factors, freeScales);
  }

  /**
   * Returns the equations with equal weights, which fix the point best. Tied variables are made
   * equal.
   */
  static HeldEquations even(HeldRows rows, double[] arguments, double[] x) {
    double[] margins = new double[rows.held.length];
    for (int r = 0; r < margins.length; r++) {
      margins[r] = rows.held[r] ? 1 : 0;
    }
    HeldEquations system = new HeldEquations(rows, margins, 1, rows::setsVariable);
    if (rows.ranks.isEmpty()) {
      system.tie(new Ties(rows, arguments, system.freeScales), x);
    }
    return system;
  }

  private void tie(Ties found, double[] x) {
    if (!found.rows().isEmpty()) {
      ties = found;
      found.level(x);
      found.rows().stream().forEach(r -> factors[r] = 0);
      equations -= found.rows().cardinality();
      operator = new WeightedRows(level, factors, freeScales);
    }
  }

  /** Returns the equations weighted by how far their slopes may move. */
  public static HeldEquations byMargins(HeldRows rows, double[] arguments, double[] slopes) {
    double[] margins = rows.margins(arguments, slopes);
    double[] scales = rows.level.rowScales();
    double sum = 0;
    int count = 0;
    double largest = Double.MIN_NORMAL;
    for (int r = 0; r < margins.length; r++) {
      largest = Math.max(largest, Math.abs(slopes[r]) / scales[r]);
      if (margins[r] > 0 && margins[r] < Double.POSITIVE_INFINITY) {
        sum += margins[r];
        count++;
      }
    }
    return new HeldEquations(rows, margins, count > 0 ? sum / count : largest, rows.own::contains);
  }

  private double stretchOf(int row) {
    return Math.abs(level.soleEntry(row)) * rows.own.columnScales()[level.soleColumn(row)];
  }

  /** Returns the change of slopes, in the weighted rows, up to which each stays within its kink. */
  public double unit() {
    return unit;
  }

  /** Returns the gradient, in the equilibrated columns, that the own rows can surely take up. */
  public double ownMargin(double[] slopes) {
    double least = leastOwnMargin;
    for (RankFace rank : rows.ranks) {
      least = Math.min(least, rank.margin(slopes) * stretchOf(rank.cell.start()));
    }
    return least;
  }

  public int equations() {
    return equations;
  }

  /** Returns the number of free directions. */
  public long freedom() {
    long count = 0;
    for (double scale : freeScales) {
      count += scale > 0 ? 1 : 0;
    }
    for (RankFace rank : rows.ranks) {
      count -= rank.cell.size() - rank.freedom();
    }
    return count;
  }

  /** Overwrites a vector over the equilibrated columns with its free part, and returns it. */
  public double[] keepFree(double[] v) {
    for (int j = 0; j < v.length; j++) {
      v[j] = freeScales[j] > 0 ? v[j] : 0;
    }
    keepOnFace(v);
    return v;
  }

  private void keepOnFace(double[] v) {
    if (ties != null) {
      ties.keepEqual(v);
    }
    for (RankFace rank : rows.ranks) {
      int first = rank.cell.start();
      double[] matrix = new double[rank.cell.size()];
      for (int k = 0; k < matrix.length; k++) {
        matrix[k] = signed(first + k, v[level.soleColumn(first + k)]);
      }
      rank.keepFree(matrix);
      for (int k = 0; k < matrix.length; k++) {
        v[level.soleColumn(first + k)] = signed(first + k, matrix[k]);
      }
    }
  }

  private double signed(int row, double value) {
    return level.soleEntry(row) < 0 ? -value : value;
  }

  /** Returns a vector over the level's rows as one over the equations. */
  double[] weighted(double[] v) {
    return Doubles.times(factors, v);
  }

  /** Returns K'v. */
  double[] transposedTimes(double[] v) {
    double[] result = operator.transposedTimes(v);
    keepOnFace(result);
    return result;
  }

  /** Writes K'Kv for a free direction. */
  void normalTimes(double[] v, double[] result) {
    operator.normalTimes(v, result);
    keepOnFace(result);
  }

  /** Moves the variables along a free direction. */
  void move(double[] direction, double[] x) {
    Doubles.add(1, Doubles.times(freeScales, direction), x);
  }

  /** Adds Kv to the slopes of the equations. */
  void addToSlopes(double[] v, double[] slopes) {
    operator.addToSlopes(v, slopes);
  }

  /** Lets the own rows take up the part of B'y that is not free. */
  void absorb(double[] slopes) {
    double[] scales = rows.own.columnScales();
    double[] gradient = Doubles.times(scales, level.transposedTimes(slopes));
    double[] free = keepFree(gradient.clone());
    for (int r = 0; r < slopes.length; r++) {
      if (rows.own.contains(r)) {
        int j = level.soleColumn(r);
        slopes[r] -= (gradient[j] - free[j]) / scales[j] / level.soleEntry(r);
      }
    }
  }
}
