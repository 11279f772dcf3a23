package org.simplebilevel.algorithms.auto;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.simplebilevel.operators.linear.Simd;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Vectors;

/**
 * The solutions of {@code Cx = C member}, as {@code origin + N y}. The entries of y are entries of
 * x itself, and the rest follow from them. Pivoting on the largest column keeps N small whatever
 * the columns' units, and each entry of x as accurate as its own column allows.
 */
final class NullSpace {
  private static final double SIMILAR_NORMS = 4;

  private final int[] free;
  private final int[] determined;
  private final int[] independent;
  private final double[][] couplings;
  private final PivotedQr qr;
  private final double[] member;
  private final Simd simd;

  /**
   * Factorizes the constraints.
   *
   * @param columns C, with a column for each free coordinate; the others stay as in the member
   */
  NullSpace(double[][] columns, int[] free, double[] member, Trial trial) {
    this.free = free;
    this.member = member;
    PivotedQr scaled = new PivotedQr(columns, true, trial.rounding(), trial.work());
    boolean similar =
        Doubles.max(scaled.norms) <= SIMILAR_NORMS * Doubles.minPositive(scaled.norms);
    qr =
        similar || scaled.rank() == free.length
            ? scaled
            : new PivotedQr(scaled.columns, false, trial.rounding(), trial.work());
    BitSet pivots = new BitSet();
    IntStream.of(qr.pivots).forEach(pivots::set);
    int[] others = Doubles.indices(free.length, k -> !pivots.get(k));
    determined = IntStream.of(qr.pivots).map(k -> free[k]).toArray();
    independent = IntStream.of(others).map(k -> free[k]).toArray();
    couplings = new double[others.length][];
    for (int l = 0; l < others.length; l++) {
      couplings[l] = qr.columns[others[l]].clone();
      qr.solve(couplings[l]);
      trial.work().addFlops((double) rank() * rank());
    }
    simd = Simd.forWork(2.0 * others.length * others.length * free.length);
  }

  int rank() {
    return determined.length;
  }

  int dimension() {
    return independent.length;
  }

  /** Returns the solution with y = 0. */
  double[] origin() {
    double[] origin = Doubles.minus(member, times(Doubles.pick(member, independent)));
    IntStream.of(independent).forEach(j -> origin[j] = 0);
    return origin;
  }

  /** Returns Ny. */
  double[] times(double[] y) {
    double[] dependent = new double[rank()];
    double[] x = new double[member.length];
    for (int l = 0; l < y.length; l++) {
      if (y[l] != 0) {
        simd.axpy(-y[l], couplings[l], dependent, 0, rank());
        x[independent[l]] = y[l];
      }
    }
    for (int k = 0; k < rank(); k++) {
      x[determined[k]] = dependent[k];
    }
    return x;
  }

  /** Returns the first entries of N'v. */
  double[] transposedTimes(double[] v, int entries) {
    double[] dependent = Doubles.pick(v, determined);
    int reach = Doubles.max(dependent) == 0 ? 0 : rank();
    return Doubles.of(
        entries, l -> v[independent[l]] - simd.dot(couplings[l], dependent, 0, reach));
  }

  /** Returns the norm of each row of N. */
  double[] rowNorms() {
    double[] norms = new double[member.length];
    IntStream.of(independent).forEach(j -> norms[j] = 1);
    for (int k = 0; k < rank(); k++) {
      int row = k;
      norms[determined[k]] = Vectors.norm(Doubles.of(dimension(), l -> couplings[l][row]));
    }
    return norms;
  }

  /**
   * Returns, for each coordinate, how far a unit relative error in the columns moves its row of N.
   */
  double[] directionSensitivity() {
    return sensitivity(qr.rowScales);
  }

  /** Returns, for each coordinate, how far a unit relative error in the data moves the origin. */
  double[] originSensitivity() {
    double size = Doubles.weightedNorm(qr.norms, Doubles.pick(member, free));
    return sensitivity(Doubles.filled(rank(), size));
  }

  /** Returns an orthonormal basis of the constraints' rows, over all coordinates. */
  DenseMatrix orthonormalRows(Work work) {
    UpdatedQr basis = new UpdatedQr(member.length, simd);
    DenseMatrix rows = DenseMatrix.zeros(rank(), member.length);
    for (int k = 0; k < rank(); k++) {
      double[] row = new double[member.length];
      row[determined[k]] = 1;
      for (int l = 0; l < dimension(); l++) {
        row[independent[l]] = couplings[l][k];
      }
      basis.append(basis.split(row), row);
      System.arraycopy(basis.basisVector(k), 0, rows.values(), k * row.length, row.length);
      work.addFlops(8.0 * k * row.length);
    }
    return rows;
  }

  private double[] sensitivity(double[] rowErrors) {
    double[] spread = new double[member.length];
    for (int k = 0; k < rank(); k++) {
      double[] response = new double[rank()];
      response[k] = rowErrors[k];
      qr.solve(response);
      for (int i = 0; i <= k; i++) {
        spread[determined[i]] += response[i] * response[i];
      }
    }
    return Doubles.of(spread.length, j -> Math.sqrt(spread[j]));
  }
}
