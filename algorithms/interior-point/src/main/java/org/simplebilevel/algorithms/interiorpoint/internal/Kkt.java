package org.simplebilevel.algorithms.interiorpoint.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Factorizations;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.internal.outcome.Unsolved;
import org.simplebilevel.algorithms.interiorpoint.internal.cones.Barrier;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Krylov;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.operators.internal.factor.RowSum;
import org.simplebilevel.operators.internal.factor.SaddleSystem;

/** The linear system of a step: {@code B'dy = a} and {@code B dx - compliance dy = b}. */
final class Kkt {
  /**
   * On both diagonals, so that any order of elimination works. Refinement removes its error. A row
   * with one entry is never a pivot, and needs far less.
   */
  private static final double REGULARIZATION = 1e-9;

  private static final int MOST_REFINEMENTS = 15;

  /** A factor that has reached a fine goal in so many corrections reaches a rough one unaided. */
  private static final int FEW_CORRECTIONS = 2;

  static final double ROUGH_GOAL = 1e-3;

  private final Row[] rows;
  private final int variables;
  private final DoubleConsumer flops;
  private final double entries;
  private final int threads;
  private double[] weights = new double[0];

  /** How many corrections the last refined solve took. */
  private int corrections = MOST_REFINEMENTS;

  private List<Barrier> barriers = List.of();
  private double[] compliances = new double[0];
  private @Nullable SaddleSystem system;

  Kkt(Row[] rows, int variables, int threads, DoubleConsumer flops) {
    this.threads = threads;
    this.rows = rows;
    this.variables = variables;
    this.flops = flops;
    entries = Stream.of(rows).mapToDouble(Row::size).sum();
  }

  /** Factorizes, with the rows turned by their barriers. Those must always turn the same rows. */
  void factor(List<Barrier> turning, double[] own) {
    barriers = turning;
    compliances = own;
    Row[] turned = rows.clone();
    barriers.forEach(barrier -> barrier.turn(turned));
    if (system == null) {
      system =
          SaddleSystem.of(turned, variables, Factorizations.BEARABLE, flops)
              .orElseThrow(() -> new Unsolved(Diagnoses.unfinished("factorization")));
      system.useThreads(threads);
    }
    system.factor(turned, regularized(turned), REGULARIZATION, flops);
  }

  /** A soft row's equation is measured in its slope, or its huge terms would hide all others. */
  private double[] regularized(Row[] turned) {
    double[] raised = new double[turned.length];
    weights = Doubles.filled(variables + turned.length, 1);
    for (int r = 0; r < raised.length; r++) {
      raised[r] = compliances[r] + REGULARIZATION * (turned[r].size() == 1 ? REGULARIZATION : 1);
      weights[variables + r] = compliances[r] > 1 ? 1 / compliances[r] : 1;
    }
    return raised;
  }

  /** Returns dx and dy, refined until about a share of the right side is left. */
  double[][] solve(double[] a, double[] b, double goal) {
    SaddleSystem factor = Objects.requireNonNull(system);
    double[] turned = b.clone();
    barriers.forEach(barrier -> barrier.turn(turned));
    double[] right = Arrays.copyOf(a, weights.length);
    System.arraycopy(turned, 0, right, variables, turned.length);
    double[] solution;
    if (goal >= ROUGH_GOAL && corrections <= FEW_CORRECTIONS) {
      flops.accept(2 * factor.entries() + 4 * entries);
      solution = factor.solve(right);
    } else {
      solution = refined(factor, right, goal);
    }
    double[] slopes = Arrays.copyOfRange(solution, variables, solution.length);
    barriers.forEach(barrier -> barrier.turnBack(slopes));
    return new double[][] {Arrays.copyOf(solution, variables), slopes};
  }

  private double[] refined(SaddleSystem factor, double[] right, double goal) {
    corrections = 0;
    return Krylov.refined(
        v -> Doubles.times(weights, factor.times(v, compliances)),
        residual -> {
          corrections++;
          flops.accept(2 * factor.entries() + 8 * entries);
          return factor.solve(Doubles.over(residual, weights));
        },
        Doubles.times(weights, right),
        goal,
        MOST_REFINEMENTS);
  }

  double[] times(double[] x) {
    double[] image = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      image[r] = rows[r].dot(x);
    }
    return image;
  }

  double[] transposedTimes(double[] y) {
    RowSum sum = new RowSum(new double[variables]);
    for (int r = 0; r < rows.length; r++) {
      sum.add(y[r], rows[r]);
    }
    return sum.finish();
  }
}
