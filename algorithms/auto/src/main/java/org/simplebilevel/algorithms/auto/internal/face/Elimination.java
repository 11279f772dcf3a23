package org.simplebilevel.algorithms.auto.internal.face;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.PivotedQr;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.operators.internal.factor.RowUpdate;
import org.simplebilevel.spi.Vectors;

/**
 * Equations Ex = e, solved for some variables in terms of the others. Their solutions differ by Nu,
 * where u holds those others. Solving for the largest columns keeps N small whatever the units.
 */
public final class Elimination {
  private static final double SIMILAR_NORMS = 4;

  private final List<PivotedQr> stages;
  private final PivotedQr last;
  private final int rows;
  private final double[] units;
  private final int[] independent;
  private double @Nullable [][] couplings;

  private Elimination(List<PivotedQr> stages, int rows, double[] units) {
    this.stages = stages;
    this.rows = rows;
    this.units = units;
    last = stages.get(stages.size() - 1);
    independent = last.dependent();
  }

  /** Takes a factorization of E. */
  Elimination(PivotedQr factor, int rows) {
    this(List.of(factor), rows, Doubles.filled(factor.columns.length, 1));
  }

  /** Factorizes E, whose columns are compared after each is multiplied by its unit. */
  public static Elimination of(
      double[][] columns, int rows, double[] units, double rounding, DoubleConsumer flops) {
    double[][] scaled = new double[columns.length][];
    Arrays.setAll(scaled, j -> Doubles.times(units[j], columns[j]));
    PivotedQr first = new PivotedQr(scaled, PivotedQr.Pivoting.BY_SHARE, rounding, flops);
    return after(first, rows, units, rounding, flops);
  }

  /** The same, from the rows of E. */
  static Elimination of(Row[] rows, double[] units, double rounding, DoubleConsumer flops) {
    Row[] scaled = new Row[rows.length];
    Arrays.setAll(scaled, i -> rows[i].scaled(1, units));
    PivotedQr first =
        new PivotedQr(scaled, units.length, PivotedQr.Pivoting.BY_SHARE, rounding, flops);
    return after(first, rows.length, units, rounding, flops);
  }

  private static Elimination after(
      PivotedQr first, int rows, double[] units, double rounding, DoubleConsumer flops) {
    if (first.rank() == units.length
        || Doubles.max(first.norms) <= SIMILAR_NORMS * Doubles.minPositive(first.norms)) {
      return new Elimination(List.of(first), rows, units);
    }
    PivotedQr second = new PivotedQr(first.columns, PivotedQr.Pivoting.BY_SIZE, rounding, flops);
    return new Elimination(
        second.rank() == first.rank() ? List.of(first, second) : List.of(first), rows, units);
  }

  public int rank() {
    return last.rank();
  }

  /** Returns the length of u. */
  public int dimension() {
    return independent.length;
  }

  /** Returns the factorization whose pivots are the variables that are solved for. */
  public PivotedQr factor() {
    return last;
  }

  /** Returns the variables that make up u. */
  public int[] independent() {
    return independent;
  }

  /** Returns for each entry of u the coefficients of the pivot columns that give its column. */
  public double[][] couplings() {
    if (couplings == null) {
      couplings = last.coefficientsOf(independent);
    }
    return couplings;
  }

  /** Returns the least-squares solution with u = 0, and leaves its residual in e. */
  double[] fit(double[] e) {
    double[] x = new double[units.length];
    if (rank() > 0) {
      stages.forEach(stage -> stage.rotate(e));
      double[] head = Arrays.copyOf(e, rank());
      last.solve(head);
      IntStream.range(0, rank()).forEach(k -> x[last.pivots[k]] = head[k] * units[last.pivots[k]]);
      Arrays.fill(e, 0, rank(), 0);
      stages.get(0).rotateBack(e);
    }
    return x;
  }

  /** Returns the shortest y for which E'y equals g in the variables that are solved for. */
  double[] multipliers(double[] g) {
    double[] y = new double[rows];
    IntStream.range(0, rank()).forEach(k -> y[k] = g[last.pivots[k]] * units[last.pivots[k]]);
    last.solveTransposed(y);
    for (int s = stages.size() - 1; s >= 0; s--) {
      stages.get(s).rotateBack(y);
    }
    return y;
  }

  /** Returns N'v. */
  public double[] reduce(double[] v) {
    double[] reduced =
        Doubles.of(independent.length, l -> v[independent[l]] * units[independent[l]]);
    double[] head = Doubles.of(rank(), k -> v[last.pivots[k]] * units[last.pivots[k]]);
    int[] used = Doubles.indices(head.length, k -> head[k] != 0);
    for (int l = 0; l < reduced.length && used.length > 0; l++) {
      double[] coupling = couplings()[l];
      if (4 * used.length > head.length) {
        reduced[l] -= Vectors.dot(coupling, head);
      } else {
        for (int k : used) {
          reduced[l] -= coupling[k] * head[k];
        }
      }
    }
    return reduced;
  }

  /** Replaces each row v by N'v, which takes far less than each on its own. */
  void reduceAll(Row[] rows) {
    double[][] heads = new double[rows.length][];
    double[][] reduced = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] v = new double[units.length];
      rows[i].scaled(1, units).addTo(1, v);
      heads[i] = Doubles.times(-1, Doubles.pick(v, last.pivots));
      reduced[i] = Doubles.pick(v, independent);
    }
    RowUpdate.product(heads, Doubles.transposed(couplings(), rank()), reduced).add(1);
    int[] all = Doubles.indices(independent.length, l -> true);
    Arrays.setAll(rows, i -> new Row(all, reduced[i]).withoutZeros());
  }

  /** Returns Nu. */
  public double[] expand(double[] u) {
    double[] x = new double[units.length];
    double[] head = new double[rank()];
    for (int l = 0; l < u.length; l++) {
      if (u[l] != 0) {
        Doubles.add(-u[l], couplings()[l], head);
        x[independent[l]] = u[l] * units[independent[l]];
      }
    }
    IntStream.range(0, rank()).forEach(k -> x[last.pivots[k]] = head[k] * units[last.pivots[k]]);
    return x;
  }
}
