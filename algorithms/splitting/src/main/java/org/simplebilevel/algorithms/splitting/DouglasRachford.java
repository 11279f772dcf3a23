package org.simplebilevel.algorithms.splitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.route.Attempt;
import org.simplebilevel.algorithms.auto.route.Cell;
import org.simplebilevel.algorithms.auto.route.Level;
import org.simplebilevel.algorithms.auto.route.Proposal;
import org.simplebilevel.algorithms.auto.route.RouteRequest;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.Extrapolation;
import org.simplebilevel.operators.internal.Patience;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;

/**
 * With {@code z = prox(v)}, fits the rows to {@code 2z - v} and adds to v what they differ from z.
 * At a fixed point z is their value, and {@code (v - z)/step} their slope.
 */
final class DouglasRachford implements Attempt {
  private static final int STEPS_IN_BATCH = 10;
  private static final int FIRST_ADAPTATION = 10;
  private static final double FIRST_PROPOSAL = 1e-5;
  private static final double BETWEEN_PROPOSALS = 1e-2;
  private static final double AT_REST = 1e-14;
  private static final long PATIENCE = 5000;
  private static final int MEMORY = 10;

  private final Level level;
  private final DoubleConsumer flops;
  private final Fit fit;
  private final int[] split;
  private final double[] x;
  private final double proxCost;
  private final Extrapolation anderson;
  private final Patience patience = new Patience(PATIENCE);
  private double step;
  private double[] v;
  private double[] z;
  private double[] y;
  private double[] markedZ;
  private double[] markedY;
  private double error = Double.POSITIVE_INFINITY;
  private double nextProposal = FIRST_PROPOSAL;
  private long nextAdaptation = FIRST_ADAPTATION;
  private long nextTry = 20L * FIRST_ADAPTATION;
  private long count;
  private boolean over;
  private boolean slow;

  DouglasRachford(RouteRequest request) {
    level = request.level();
    flops = request::spend;
    fit = FactorizedFit.of(level, flops).orElseGet(() -> new IteratedFit(level, flops));
    split = Doubles.indices(level.rows(), fit::splits);
    anderson = new Extrapolation(split.length, MEMORY);
    proxCost = level.cells().stream().mapToDouble(Cell::proxCost).sum() + 100.0 * level.rows();
    double[] start = request.start();
    x = Doubles.of(start.length, j -> start[j] / level.columnScales()[j]);
    double[] values = Operators.times(level.operator(), start);
    Arrays.setAll(values, r -> (values[r] + level.offsets()[r]) * level.rowScales()[r]);
    double[] curvatures =
        Doubles.of(
            level.rows(),
            r ->
                level.curve(r).orElse(null) instanceof PiecewiseCurve curve
                    ? Doubles.max(Doubles.of(curve.pieces(), curve::curvature))
                        / Math.pow(level.rowScales()[r], 2)
                    : 0);
    step = 1 / Doubles.typical(curvatures);
    fit.setStep(step);
    v = Doubles.pick(fit.fit(values, x), split);
    if (Doubles.max(curvatures) == 0) {
      step = stepThatMoves(v);
      fit.setStep(step);
    }
    z = v;
    y = new double[v.length];
    markedZ = z;
    markedY = y;
  }

  /** Goes on from where another method has got to. */
  void resume(Proposal near) {
    double[] point = near.point();
    double[] arguments = near.arguments();
    double[] slopes = near.slopes();
    double[] scales = level.rowScales();
    Arrays.setAll(x, j -> point[j] / level.columnScales()[j]);
    z = Doubles.of(split.length, k -> arguments[split[k]] * scales[split[k]]);
    y = Doubles.of(split.length, k -> slopes[split[k]] / scales[split[k]]);
    v = Doubles.of(split.length, k -> z[k] + step * y[k]);
    markedZ = z;
    markedY = y;
  }

  /** Without curvature to set it, the step is one whose prox moves a point by a fair share. */
  private double stepThatMoves(double[] point) {
    double length = Vectors.norm(point);
    double trial = length > 0 ? length / Math.sqrt(point.length) : 1;
    for (int round = 0; round < 6 && length > 0; round++) {
      double moved = Vectors.distance(prox(point, trial), prox(point, trial * 1e-6));
      if (!(moved > 1e-13 * length) || (moved > 0.1 * length && moved < 0.6 * length)) {
        break;
      }
      trial *= moved < 0.6 * length ? 0.3 * length / moved : Math.pow(0.1, round + 1);
    }
    return trial;
  }

  private double[] prox(double[] point, double length) {
    double[] scales = level.rowScales();
    double[] all = new double[level.rows()];
    IntStream.range(0, split.length).forEach(k -> all[split[k]] = point[k] / scales[split[k]]);
    for (int r : split) {
      Curve curve = level.curve(r).orElse(null);
      all[r] = curve == null ? all[r] : curve.prox(all[r], length / scales[r] / scales[r]);
    }
    for (Cell cell : level.cells()) {
      double[] result = new double[cell.size()];
      cell.prox(
          Arrays.copyOfRange(all, cell.start(), cell.start() + cell.size()),
          length / Math.pow(scales[cell.start()], 2),
          result);
      System.arraycopy(result, 0, all, cell.start(), cell.size());
    }
    flops.accept(proxCost);
    return Doubles.of(split.length, k -> all[split[k]] * scales[split[k]]);
  }

  @Override
  public Optional<Proposal> step() {
    for (int k = 0; k < STEPS_IN_BATCH && (k == 0 || error > nextProposal); k++) {
      iterate();
    }
    slow = patience.isExhausted(error, count);
    over = slow || !(error > AT_REST);
    // Polishing may finish what the steps approach only slowly.
    boolean overdue = count >= nextTry && error < 1e-3;
    if (!over && error > nextProposal && !overdue) {
      return Optional.empty();
    }
    nextProposal = Math.min(nextProposal, error * BETWEEN_PROPOSALS);
    nextTry = 3 * count + nextTry / 2;
    double[] slopes = Doubles.of(level.rows(), r -> fit.splits(r) ? 0 : fit.slope(r));
    IntStream.range(0, split.length).forEach(k -> slopes[split[k]] = y[k]);
    double[] arguments = Doubles.filled(level.rows(), Double.NaN);
    IntStream.range(0, split.length)
        .forEach(k -> arguments[split[k]] = z[k] / level.rowScales()[split[k]]);
    return Optional.of(
        Proposal.of(point(), Doubles.times(level.rowScales(), slopes)).withArguments(arguments));
  }

  private void iterate() {
    double[] at = v;
    double[] nearest = prox(at, step);
    double[] targets = new double[level.rows()];
    IntStream.range(0, split.length).forEach(k -> targets[split[k]] = 2 * nearest[k] - at[k]);
    double[] before = x.clone();
    double[] residual = Doubles.minus(Doubles.pick(fit.fit(targets, x), split), nearest);
    boolean rejected = anderson.rejects(residual);
    v = new double[at.length];
    anderson.next(at, residual, v);
    count++;
    if (rejected) {
      error = Math.max(error, 2 * nextProposal);
      return;
    }
    z = nearest;
    y = Doubles.of(at.length, k -> (at[k] - nearest[k]) / step);
    double unrest = split.length > 0 ? Vectors.norm(residual) : Vectors.distance(before, x);
    error =
        unrest == 0
            ? 0
            : unrest
                / Math.max(Vectors.norm(x), Math.max(Vectors.norm(z), Vectors.distance(at, z)));
    if (count >= nextAdaptation && error > nextProposal) {
      adapt();
    }
  }

  /** The step follows the ratio of how far arguments and slopes have moved. */
  private void adapt() {
    nextAdaptation = count + Math.max(FIRST_ADAPTATION, count / 4);
    double ratio = Vectors.distance(z, markedZ) / Vectors.distance(y, markedY) / step;
    markedZ = z;
    markedY = y;
    double factor = Math.sqrt(Math.max(1e-3, Math.min(1e3, ratio)));
    if (factor > 2 || factor < 0.5) {
      step *= factor;
      fit.setStep(step);
      v = Doubles.of(z.length, k -> z[k] + step * y[k]);
      anderson.forget();
    }
  }

  @Override
  public double[] point() {
    return Doubles.times(level.columnScales(), x);
  }

  @Override
  public boolean isOver() {
    return over;
  }

  @Override
  public List<Diagnosis> diagnoses() {
    return slow ? List.of(Diagnoses.TOO_SLOW) : List.of();
  }
}
