package org.simplebilevel.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;

/**
 * Problems built backwards from their optimality conditions. With {@code h = ‖x - c‖²/2}, the point
 * {@code x = prox(c + A'm)} is the bilevel solution for {@code b = Ax}, whatever the multipliers m.
 */
final class KnownProblems {
  private final int size;
  private final int rank;
  private final double[] center;
  private final double[] start;

  private KnownProblems(int size) {
    this.size = size;
    this.rank = (size + 1) / 2;
    this.center =
        IntStream.range(0, size).mapToDouble(i -> new double[] {2, -1.5, 0.5, 1}[i % 4]).toArray();
    // Away from the center, so that a method which ignores h ends at another minimizer.
    this.start =
        IntStream.range(0, size).mapToDouble(i -> new double[] {0.5, 3, 4}[i % 3]).toArray();
  }

  static List<KnownProblem> of(int size) {
    return new KnownProblems(size).all();
  }

  private List<KnownProblem> all() {
    SmallOperator a = staircase(1, 1);
    double[] pull = pull(a, 1);
    double[] free = Algebra.plus(center, 1, pull);
    BoxedNet nonnegative = BoxedNet.uniform(0, Double.POSITIVE_INFINITY, 0, 0);
    BoxedNet net = BoxedNet.unbounded(0.3, 1);
    BoxedNet l1 = BoxedNet.unbounded(0.3, 0);
    ProxOperator cube = new CompactSets.Cube(-1, 2.25);
    ProxOperator shares = new CompactSets.Shares(size);
    SmallOperator flat = staircase(1, 1e-4);
    SmallOperator large = staircase(1e5, 1);
    double[] tinyCenter = Algebra.times(1e-9, center);
    double[] tiny = Algebra.times(1e-9, free);
    return List.of(
        new Draft(a, free).easy(),
        new Draft(a, Algebra.prox(nonnegative, free, 1))
            .penalty("the set x >= 0", nonnegative)
            .easy(),
        new Draft(a, pull).center(new double[size]).easy(),
        lasso(),
        new Draft(a, Algebra.prox(cube, free, 1))
            .penalty("the set -1 <= x <= 2.25", cube)
            .start(Algebra.times(0.5, start))
            .easy(),
        new Draft(a, Algebra.prox(shares, free, 1))
            .penalty("the set x >= 0, sum x_i = " + size, shares)
            .start(Algebra.times(size / Arrays.stream(start).sum(), start))
            .easy(),
        new Draft(a, free).opaque().easy(),
        // With a prox in h, published methods may head for the minimizer of its Moreau envelope.
        new Draft(a, Algebra.prox(l1, pull, 1)).outerProx("0.3 ‖x‖₁ + ‖x‖²/2", net, false).hard(),
        new Draft(a, Algebra.prox(l1, free, 1)).outerProx("0.3 ‖x‖₁", l1, true).hard(),
        // The rest are traps for a method that takes a small step or a small residual for evidence.
        new Draft(flat, Algebra.plus(center, 1, pull(flat, 1e-4))).hard(),
        new Draft(large, tiny).center(tinyCenter).start(Algebra.times(1e-9, start)).hard(),
        new Draft(a, free).start(otherMinimizer(free)).hard(),
        new Draft(a, free).start(center).hard());
  }

  /** Row i holds 1 and 0.5 on a pair of unknowns; the last row is scaled by {@code weak}. */
  private SmallOperator staircase(double scale, double weak) {
    DenseMatrix matrix = DenseMatrix.zeros(rank, size);
    for (int j = 0; j < size; j++) {
      int row = j / 2;
      double factor = scale * (row == rank - 1 ? weak : 1);
      matrix.values()[row * size + j] = factor * (j % 2 == 0 ? 1 : 0.5);
      if (row > 0 && j % 2 == 0) {
        matrix.values()[(row - 1) * size + j] = scale * 0.25;
      }
    }
    return new SmallOperator(matrix);
  }

  private double[] pull(SmallOperator a, double weak) {
    double[] multipliers =
        IntStream.range(0, rank)
            .mapToDouble(i -> (i % 2 == 0 ? 1 : 0.5) / (i == rank - 1 ? weak : 1))
            .toArray();
    return Algebra.applyTransposed(a, multipliers);
  }

  /** The first two unknowns appear only in the first row, as 1 and 0.5. */
  private double[] otherMinimizer(double[] solution) {
    double[] other = solution.clone();
    if (size > 1) {
      other[0] += 1;
      other[1] -= 2;
    }
    return other;
  }

  /** With one row of ones and {@code g = ‖x‖₁}, the inner minimizers are a simplex of sum b - 1. */
  private KnownProblem lasso() {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    double[] solution = Arrays.stream(center).map(entry -> Math.max(0, entry + 0.5)).toArray();
    return new Draft(new SmallOperator(new DenseMatrix(1, size, ones)), solution)
        .raiseTargets(1)
        .penalty("‖x‖₁", BoxedNet.unbounded(1, 0))
        .easy();
  }

  /** A least-squares problem that fits a chosen solution. */
  private final class Draft {
    private final SmallOperator a;
    private final double[] solution;
    private final BilevelProblem.Builder builder = BilevelProblem.builder(size);
    private double[] targets;
    private double[] from = start;
    private double @Nullable [] outerCenter = center;
    private @Nullable ProxOperator outerProx;
    private String penaltyText = "0";
    private String outerProxText = "";
    private boolean opaque;

    Draft(SmallOperator a, double[] solution) {
      this.a = a;
      this.solution = solution;
      this.targets = Algebra.apply(a, solution);
    }

    Draft penalty(String text, ProxOperator g) {
      penaltyText = text;
      builder.penalty(g);
      return this;
    }

    Draft outerProx(String text, ProxOperator h, boolean besideDistance) {
      outerProxText = (besideDistance ? " + " : "") + text;
      outerProx = h;
      outerCenter = besideDistance ? outerCenter : null;
      return this;
    }

    Draft center(double[] c) {
      outerCenter = c;
      return this;
    }

    Draft start(double[] point) {
      from = point;
      return this;
    }

    Draft raiseTargets(double amount) {
      targets = Arrays.stream(targets).map(target -> target + amount).toArray();
      return this;
    }

    Draft opaque() {
      opaque = true;
      return this;
    }

    KnownProblem easy() {
      return build(true);
    }

    KnownProblem hard() {
      return build(false);
    }

    private KnownProblem build(boolean easy) {
      Observations data = new Observations(a, targets);
      SmoothFunction f = new SquaredResidual(data, 0);
      SmoothFunction h = outerCenter == null ? null : SquaredResidual.distanceTo(outerCenter);
      if (opaque) {
        builder.loss(new Opaque(f));
      } else {
        builder.loss(f).observations(data).noiseNorm(0);
      }
      String description =
          Text.fill(
              "f = ‖Ax - b‖²/2{}, A = {}, b = {}, g = {}, h = {}{}",
              opaque ? " without abilities or a Lipschitz constant" : "",
              a.matrix(),
              targets,
              penaltyText,
              outerCenter == null ? "" : Text.fill("‖x - {}‖²/2", (Object) outerCenter),
              outerProxText);
      return new KnownProblem(
          description, builder.outer(h, outerProx).build(), from, solution, easy);
    }
  }

  /** A function that shows only its value and its gradient. */
  private record Opaque(SmoothFunction f) implements SmoothFunction {
    @Override
    public double value(double[] x) {
      return f.value(x);
    }

    @Override
    public double gradient(double[] x, double[] result) {
      return f.gradient(x, result);
    }
  }
}
