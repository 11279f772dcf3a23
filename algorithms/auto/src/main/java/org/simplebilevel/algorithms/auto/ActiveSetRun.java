package org.simplebilevel.algorithms.auto;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.smooth.SquaredDistance;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;

/**
 * Solves both levels to rounding, and then twice more with rounding errors added to A and with the
 * thresholds for zero moved down and up. How far those answers lie apart is the accuracy: it covers
 * the conditioning, and every decision on a rank or a tie that could have gone the other way.
 */
final class ActiveSetRun extends MethodRun {
  private static final double[] CAUTIONS = {0.4, 4};
  private static final int LARGE_NULL_SPACE = 1200;
  private static final int LARGEST_NULL_SPACE = 5000;
  private static final double ILL_POSED_CONDITION = 1e8;
  private static final double ILL_POSED_AMPLIFICATION = 1e4;

  private final Structure problem;
  private final Work work;
  private final double rounding;
  private @Nullable Rows rows;
  private @Nullable Estimate answer;
  private int checks;
  private double spread;
  private double condition = 1;
  private boolean restarted;
  private boolean unique;

  ActiveSetRun(SolveRequest request, Structure problem) {
    super(request);
    this.problem = problem;
    work = new Work(request, problem);
    rounding = Doubles.EPSILON * (6 + Math.sqrt(problem.rows() + problem.columns()));
  }

  /** Estimates the floating-point operations of a run. */
  static double cost(Structure problem) {
    double smaller = Math.min(problem.rows(), problem.columns());
    return 4 * smaller * problem.rows() * problem.columns();
  }

  /** Returns whether the factorizations fit in the heap. */
  static boolean fits(Structure problem) {
    double held = 5.0 * Math.min(problem.rows(), problem.columns()) * problem.columns();
    double copied = problem.matrix().isPresent() ? 0 : (double) problem.rows() * problem.columns();
    return copied < Integer.MAX_VALUE
        && Double.BYTES * (held + copied + problem.entries())
            < 0.7 * Runtime.getRuntime().maxMemory();
  }

  @Override
  void advance() {
    if (rows == null) {
      rows = Rows.of(problem, work);
      problem.requireInRange(rows.columnNorms());
    }
    if (answer == null) {
      answer = solve(new Trial(problem, rows, rounding, work), new double[problem.columns()], true);
      moveTo(answer.point);
    } else {
      check(rows, answer);
    }
  }

  private void check(Rows exact, Estimate first) {
    double caution = CAUTIONS[checks % CAUTIONS.length];
    Trial trial = new Trial(problem, exact.perturbed(checks + 1L), caution * rounding, work);
    Estimate other = solve(trial, first.point, false);
    spread = Math.max(spread, Vectors.distance(first.point, other.point));
    if (++checks % CAUTIONS.length != 0) {
      return;
    }
    Answer best =
        Answer.of(new Estimate(first.point, first.error + spread), problem, exact.columnNorms());
    if (best.accuracy > request.tolerance() && !restarted) {
      // The first basis may have been a poor one; the answer leads to a better.
      restarted = true;
      spread = 0;
      answer = solve(new Trial(problem, exact, rounding, work), first.point, false);
      moveTo(answer.point);
    } else {
      finish(best.point, best.accuracy);
    }
  }

  private void finish(double[] x, double error) {
    if (unique) {
      note(Diagnoses.UNIQUE);
    } else if (problem.outer().strongConvexity() == 0) {
      note(Diagnoses.SEVERAL_SOLUTIONS);
    }
    conclude(x, error);
    if (!accuracy().isWithin(1) && condition > ILL_POSED_CONDITION) {
      stall(Diagnoses.illPosed(condition));
    }
  }

  private Estimate solve(Trial trial, double[] start, boolean first) {
    InnerNewton inner = new InnerNewton(trial, start, !first);
    if (first) {
      int[] all = Doubles.indices(problem.columns(), j -> true);
      condition = new PivotedQr(inner.model().columns(all), true, rounding, work).condition();
      if (isIllPosed(inner.model())) {
        note(Diagnoses.illPosed(condition));
      }
    }
    SolutionSet set = inner.solve(first ? this::moveTo : x -> {});
    NullSpace space =
        new NullSpace(inner.constraints(set), set.freeCoordinates(), set.member, trial);
    Estimate best = minimizeOuter(trial, set, space, first ? set.member : start);
    if (first) {
      unique = space.dimension() == 0 || isIsolated(trial, set, space, best.point);
      review(trial, inner.model(), best.point);
    }
    return new Estimate(best.point, best.error + inner.uncertainty());
  }

  private Estimate minimizeOuter(Trial trial, SolutionSet set, NullSpace space, double[] guess) {
    Outer outer = problem.outer();
    double[] allowed = outer.penalty().clamped(set.member);
    double outside = Vectors.distance(allowed, set.member);
    if (outer.penalty().within(set.lower, set.upper).isEmpty()
        || (space.dimension() == 0 && outside > request.tolerance() * Vectors.norm(allowed))) {
      throw new Unsolved(Diagnoses.OUTER_INFEASIBLE);
    } else if (space.dimension() == 0) {
      return new Estimate(allowed, outside);
    }
    if (space.dimension() > LARGE_NULL_SPACE && set.flatRows().length == 0 && space.rank() > 0) {
      // With orthonormal constraints, first-order steps no longer feel the conditioning of A.
      Optional<Estimate> found = OuterMultipliers.onOrthonormalRows(trial, set, space, request);
      if (found.isPresent()) {
        return found.get();
      }
    }
    if (space.dimension() > LARGEST_NULL_SPACE) {
      throw new Unsolved(Diagnoses.unfinished("outer problem"));
    }
    return new OuterActiveSet(trial, set, space, outer).solve(guess);
  }

  /**
   * At a degenerate vertex, tests whether the set is one point: it then absorbs opposite pushes.
   */
  private boolean isIsolated(Trial trial, SolutionSet set, NullSpace space, double[] x) {
    double length = Vectors.norm(x);
    double margin = 1e-9 * length;
    int inside =
        Doubles.indices(x.length, j -> x[j] > set.lower[j] + margin && x[j] < set.upper[j] - margin)
            .length;
    if (inside >= space.rank() || space.dimension() > LARGE_NULL_SPACE || length == 0) {
      return false;
    }
    SplittableRandom random = new SplittableRandom(0);
    double[] push = Doubles.of(x.length, j -> length * (random.nextDouble() - 0.5));
    for (int sign = -1; sign <= 1; sign += 2) {
      int side = sign;
      Values centre = Values.of(Doubles.of(x.length, j -> x[j] + side * push[j]));
      Outer distance = new Outer(Optional.of(new SquaredDistance(centre)), new Penalty(x.length));
      Estimate nearest = new OuterActiveSet(trial, set, space, distance).solve(x);
      if (Vectors.distance(nearest.point, x) > margin) {
        return false;
      }
    }
    return true;
  }

  private boolean isIllPosed(NewtonModel model) {
    return condition > ILL_POSED_CONDITION
        || amplifiesNoise(condition, Vectors.norm(model.target()));
  }

  /** Notes a solution whose terms cancel each other far beyond the size of the data. */
  private void review(Trial trial, NewtonModel model, double[] x) {
    double data = Vectors.norm(model.target());
    double amplified = Doubles.weightedNorm(trial.rows().columnNorms(), x);
    if (problem.isLeastSquares()
        && condition > ILL_POSED_AMPLIFICATION
        && amplified > ILL_POSED_AMPLIFICATION * data
        && data > 0) {
      note(Diagnoses.illPosed(condition));
    }
  }

  @Override
  public long extraGradientEvaluations() {
    return work.gradients();
  }
}
