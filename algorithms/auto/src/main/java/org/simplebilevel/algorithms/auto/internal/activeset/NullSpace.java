package org.simplebilevel.algorithms.auto.internal.activeset;

import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.simplebilevel.algorithms.auto.internal.face.Elimination;
import org.simplebilevel.algorithms.auto.internal.separable.SolutionSet;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Triangularizer;
import org.simplebilevel.operators.internal.factor.UpdatedQr;
import org.simplebilevel.operators.linear.internal.Simd;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Vectors;

/**
 * The points that keep a solution set's fixed rows and coordinates, as {@code origin + N y}. The
 * entries of y are entries of x itself, and the rest follow from them.
 */
final class NullSpace {
  private final int[] free;
  private final int[] determined;
  private final int[] independent;
  private final Elimination rows;
  private final double[] member;
  private final DoubleConsumer flops;

  NullSpace(SolutionSet set, Trial trial) {
    free = set.freeCoordinates();
    member = set.member;
    flops = trial.flops();
    int[] fixed = free.length == 0 ? new int[0] : set.fixedRows();
    Triangularizer reduced = new Triangularizer(fixed.length, free.length, flops);
    double[] row = new double[member.length];
    for (int i : fixed) {
      trial.rows().copy(i, row);
      reduced.add(Doubles.pick(row, free));
    }
    rows =
        Elimination.of(
            reduced.columns(),
            Math.min(fixed.length, free.length),
            Doubles.filled(free.length, 1),
            trial.rounding(),
            flops);
    determined = IntStream.of(rows.factor().pivots).map(k -> free[k]).toArray();
    independent = IntStream.of(rows.independent()).map(k -> free[k]).toArray();
    flops.accept((double) rank() * rank() * dimension());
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
    double[] own = rows.expand(y);
    double[] x = new double[member.length];
    IntStream.range(0, own.length).forEach(k -> x[free[k]] = own[k]);
    return x;
  }

  /** Returns N'v. */
  double[] transposedTimes(double[] v) {
    return rows.reduce(Doubles.pick(v, free));
  }

  /** Returns a v for which the fixed rows C have {@code C'Cv = force}, if that is in their span. */
  double[] combinationFor(double[] force) {
    double[] head = Doubles.pick(force, determined);
    rows.factor().solveTransposed(head);
    rows.factor().solve(head);
    double[] v = new double[member.length];
    IntStream.range(0, head.length).forEach(k -> v[determined[k]] = head[k]);
    return v;
  }

  /** Returns the norm of each row of N. */
  double[] rowNorms() {
    double[] norms = new double[member.length];
    double[][] couplings = rows.couplings();
    IntStream.of(independent).forEach(j -> norms[j] = 1);
    IntStream.range(0, rank())
        .forEach(
            k ->
                norms[determined[k]] = Vectors.norm(Doubles.of(dimension(), l -> couplings[l][k])));
    return norms;
  }

  /**
   * Returns, for each coordinate, how far a unit relative error in the columns moves its row of N.
   */
  double[] directionSensitivity() {
    return sensitivity(rows.factor().rowScales);
  }

  /** Returns, for each coordinate, how far a unit relative error in the data moves the origin. */
  double[] originSensitivity() {
    return sensitivity(
        Doubles.filled(
            rank(), Doubles.weightedNorm(rows.factor().norms, Doubles.pick(member, free))));
  }

  /** Returns an orthonormal basis of the fixed rows, over all coordinates. */
  DenseMatrix orthonormalRows() {
    UpdatedQr basis =
        new UpdatedQr(member.length, Simd.forWork(8.0 * rank() * rank() * member.length));
    DenseMatrix orthonormal = DenseMatrix.zeros(rank(), member.length);
    for (int k = 0; k < rank(); k++) {
      double[] row = new double[member.length];
      row[determined[k]] = 1;
      for (int l = 0; l < dimension(); l++) {
        row[independent[l]] = rows.couplings()[l][k];
      }
      basis.append(basis.split(row), row);
      System.arraycopy(basis.basisVector(k), 0, orthonormal.values(), k * row.length, row.length);
      flops.accept(8.0 * k * row.length);
    }
    return orthonormal;
  }

  private double[] sensitivity(double[] rowErrors) {
    double[] spread = new double[member.length];
    for (int k = 0; k < rank(); k++) {
      double[] response = new double[rank()];
      response[k] = rowErrors[k];
      rows.factor().solve(response);
      for (int i = 0; i <= k; i++) {
        spread[determined[i]] += response[i] * response[i];
      }
    }
    return Doubles.of(spread.length, j -> Math.sqrt(spread[j]));
  }
}
