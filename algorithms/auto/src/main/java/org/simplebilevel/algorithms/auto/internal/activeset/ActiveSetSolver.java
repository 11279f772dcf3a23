package org.simplebilevel.algorithms.auto.internal.activeset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.simplebilevel.algorithms.auto.internal.separable.PiecewiseLinear;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.PivotedQr;
import org.simplebilevel.operators.internal.factor.UpdatedQr;
import org.simplebilevel.operators.linear.internal.Simd;
import org.simplebilevel.spi.Vectors;

/**
 * Solves a {@link PiecewiseProblem} to rounding, after Lawson and Hanson. The basic variables lie
 * inside a linear piece and have independent columns; the others stay where they are, mostly at
 * kinks. A variable enters only if its descent exceeds the rounding error of that very descent, so
 * dependent and nearly dependent columns are told apart without a fixed threshold.
 */
final class ActiveSetSolver {

  private static final double NEGLIGIBLE_PIVOT = 1e-11;

  private static final int MOST_REVIEWS = 30;

  private final PiecewiseProblem problem;
  private final double rounding;
  private final DoubleConsumer flops;
  private final Simd simd;
  private final UpdatedQr qr;
  private final List<Basic> basis = new ArrayList<>();
  private final double[] values;
  private final boolean[] basic;
  private final boolean[] refused;
  private double[] shiftedTarget;
  private double[] residual;
  private double[] gradient;
  private double residualNorm;
  private double size;
  private boolean unbounded;

  /** A basic variable with the linear piece that it lies in. */
  private record Basic(int index, double slope, double from, double to) {}

  /** A column seen from the basis: {@code B_j = B_basic * combination + outside}. */
  private final class Candidate {
    final double[] outside;
    final double[] inside;
    final double[] combination;
    final boolean dependent;
    final double noise;

    Candidate(int j) {
      outside = problem.column(j).clone();
      inside = qr.split(outside);
      combination = qr.solve(inside);
      double columnNoise = propagated(j, problem::columnNoise);
      double distance = Vectors.norm(outside);
      dependent = distance <= 2 * columnNoise;
      noise =
          columnNoise * residualNorm
              + distance * rounding * size
              + propagated(j, ActiveSetSolver.this::slopeNoise);
      flops.accept(8.0 * outside.length * qr.size());
    }

    private double propagated(int j, IntToDoubleFunction error) {
      double[] errors = Doubles.of(basis.size(), k -> error.applyAsDouble(basis.get(k).index()));
      return Math.hypot(error.applyAsDouble(j), Doubles.weightedNorm(errors, combination));
    }
  }

  ActiveSetSolver(PiecewiseProblem problem, double[] start, double rounding, DoubleConsumer flops) {
    this.problem = problem;
    this.rounding = rounding;
    this.flops = flops;
    int height = problem.target().length;
    simd = Simd.forWork(8.0 * height * height * problem.count());
    qr = new UpdatedQr(height, simd);
    values = Doubles.of(start.length, j -> problem.term(j).clamp(start[j]));
    basic = new boolean[start.length];
    refused = new boolean[start.length];
    shiftedTarget = problem.target().clone();
    residual = new double[height];
    gradient = new double[start.length];
  }

  /** Runs to the optimum, and returns whether it was reached. */
  boolean solve() {
    chooseFirstBasis();
    long stepsLeft = 1000 + 30L * (values.length + residual.length);
    // A variable that was refused is reviewed once no other is left, with fresh sums.
    for (int review = 0; review < MOST_REVIEWS; review++) {
      Arrays.fill(refused, false);
      unbounded = false;
      recomputeShiftedTarget();
      minimizeOnFace();
      boolean moved = false;
      for (int j = steepest(); j >= 0; j = steepest()) {
        if (stepsLeft-- == 0) {
          return false;
        }
        boolean entered = enter(j);
        refused[j] = !entered;
        moved |= entered;
      }
      if (!moved) {
        return true;
      }
    }
    return false;
  }

  double[] values() {
    return values.clone();
  }

  /** Returns {@code Bv - c}, computed from the face, so that large values cost it no digits. */
  double[] residual() {
    return residual.clone();
  }

  /** Returns the slope of the piece of each basic variable, and NaN for the others. */
  double[] basicSlopes() {
    double[] slopes = Doubles.filled(values.length, Double.NaN);
    basis.forEach(variable -> slopes[variable.index()] = variable.slope());
    return slopes;
  }

  /** Returns whether a direction was left along which the objective falls without end. */
  boolean isUnbounded() {
    return unbounded;
  }

  /** Returns the size of the terms that were summed, which sets the rounding level. */
  double size() {
    return size;
  }

  private void chooseFirstBasis() {
    int[] inside = Doubles.indices(values.length, j -> !problem.term(j).isKink(values[j]));
    double[][] columns = IntStream.of(inside).mapToObj(problem::column).toArray(double[][]::new);
    for (int pivot : new PivotedQr(columns, PivotedQr.Pivoting.BY_SHARE, rounding, flops).pivots) {
      Candidate candidate = new Candidate(inside[pivot]);
      if (!candidate.dependent) {
        addToBasis(inside[pivot], 1, candidate);
      }
    }
  }

  private int steepest() {
    int best = -1;
    double bestRate = 0;
    for (int j = 0; j < values.length; j++) {
      if (!basic[j] && !refused[j]) {
        double descent = Math.max(descent(j, 1), descent(j, -1));
        if (descent > bestRate * problem.norm(j) && descent > ownNoise(j)) {
          best = j;
          bestRate = descent / Math.max(problem.norm(j), Double.MIN_NORMAL);
        }
      }
    }
    return best;
  }

  private double descent(int j, int side) {
    return -side * (gradient[j] + problem.term(j).slope(values[j], side));
  }

  private double ownNoise(int j) {
    return problem.columnNoise(j) * residualNorm + slopeNoise(j);
  }

  private double slopeNoise(int j) {
    return problem.tiltNoise(j) + rounding * Math.abs(gradient[j]);
  }

  /** Lets a variable move, and returns whether anything changed. */
  private boolean enter(int j) {
    int side = descent(j, 1) > descent(j, -1) ? 1 : -1;
    Candidate candidate = new Candidate(j);
    if (descent(j, side) <= candidate.noise) {
      return false;
    }
    double before = values[j];
    if (!candidate.dependent) {
      addToBasis(j, side, candidate);
    } else if (!slideAlongNullDirection(j, side, candidate.combination)) {
      unbounded = true;
      return false;
    }
    minimizeOnFace();
    return basic[j] || values[j] != before;
  }

  /** Moves v without changing Bv until a variable reaches a kink; false if none ever does. */
  private boolean slideAlongNullDirection(int j, int side, double[] combination) {
    double[] norms = Doubles.of(basis.size(), k -> problem.norm(basis.get(k).index()));
    double negligible = NEGLIGIBLE_PIVOT * Doubles.weightedNorm(norms, combination);
    double[] direction = Doubles.of(basis.size(), k -> -side * combination[k]);
    double end = problem.term(j).nextKink(values[j], side);
    double length = Math.abs(end - values[j]);
    int blocking = -1;
    for (int k = 0; k < basis.size(); k++) {
      if (Math.abs(direction[k]) * norms[k] > negligible && room(k, direction[k]) < length) {
        length = room(k, direction[k]);
        blocking = k;
      }
    }
    if (length == Double.POSITIVE_INFINITY) {
      return false;
    }
    double moved = blocking < 0 ? end : problem.term(j).clamp(values[j] + side * length);
    shift(j, values[j] - moved);
    values[j] = moved;
    moveBasis(direction, length, blocking);
    if (blocking >= 0 && moved != end) {
      Candidate replacement = new Candidate(j);
      if (!replacement.dependent) {
        addToBasis(j, side, replacement);
      }
    }
    return true;
  }

  /** Heads for the minimizer over the basic variables, dropping each that meets a kink. */
  private void minimizeOnFace() {
    while (true) {
      double[] outside = shiftedTarget.clone();
      double[] inside = qr.split(outside);
      double[] pull =
          qr.solveTransposed(
              Doubles.of(
                  basis.size(), k -> basis.get(k).slope() + problem.tilt(basis.get(k).index())));
      double[] best = qr.solve(Doubles.minus(inside, pull));
      double[] direction = Doubles.of(best.length, k -> best[k] - values[basis.get(k).index()]);
      flops.accept(10.0 * outside.length * qr.size());
      double length = 1;
      int blocking = -1;
      for (int k = 0; k < best.length; k++) {
        if (direction[k] != 0 && room(k, direction[k]) < length) {
          length = room(k, direction[k]);
          blocking = k;
        }
      }
      if (blocking < 0) {
        for (int k = 0; k < best.length; k++) {
          place(basis.get(k), best[k]);
        }
        updateGradient(outside, pull);
        return;
      }
      moveBasis(direction, length, blocking);
    }
  }

  private void updateGradient(double[] outside, double[] pull) {
    size =
        Vectors.norm(problem.target())
            + Vectors.norm(Doubles.of(values.length, j -> values[j] * problem.norm(j)));
    if (Vectors.norm(outside) <= rounding * size) {
      // The system is consistent to rounding, and noise must not decide between variables.
      Arrays.fill(outside, 0);
    }
    qr.addProduct(pull, outside);
    residual = Doubles.of(outside.length, i -> -outside[i]);
    residualNorm = Vectors.norm(residual);
    gradient = problem.gradient(residual);
  }

  private double room(int k, double direction) {
    Basic variable = basis.get(k);
    return ((direction > 0 ? variable.to() : variable.from()) - values[variable.index()])
        / direction;
  }

  private void moveBasis(double[] direction, double length, int blocking) {
    for (int k = 0; k < direction.length; k++) {
      place(basis.get(k), values[basis.get(k).index()] + length * direction[k]);
    }
    if (blocking >= 0) {
      Basic leaving = basis.remove(blocking);
      values[leaving.index()] = direction[blocking] > 0 ? leaving.to() : leaving.from();
      basic[leaving.index()] = false;
      qr.remove(blocking);
      shift(leaving.index(), -values[leaving.index()]);
    }
  }

  private void place(Basic variable, double value) {
    values[variable.index()] = Math.max(variable.from(), Math.min(variable.to(), value));
  }

  private void addToBasis(int j, int side, Candidate candidate) {
    PiecewiseLinear term = problem.term(j);
    double ahead = term.nextKink(values[j], side);
    double behind = term.isKink(values[j]) ? values[j] : term.nextKink(values[j], -side);
    basis.add(
        new Basic(
            j, term.slope(values[j], side), Math.min(ahead, behind), Math.max(ahead, behind)));
    basic[j] = true;
    qr.append(candidate.inside, candidate.outside);
    shift(j, values[j]);
  }

  private void recomputeShiftedTarget() {
    shiftedTarget = problem.target().clone();
    for (int j = 0; j < values.length; j++) {
      shift(j, basic[j] ? 0 : -values[j]);
    }
  }

  private void shift(int j, double multiple) {
    if (multiple != 0) {
      simd.axpy(multiple, problem.column(j), shiftedTarget, 0, shiftedTarget.length);
    }
  }
}
