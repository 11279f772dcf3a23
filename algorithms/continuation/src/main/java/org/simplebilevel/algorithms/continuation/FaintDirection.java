package org.simplebilevel.algorithms.continuation;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LossOfProduct;

/**
 * Looks for a direction that g leaves open and along which f curves, but too faintly for gradient
 * steps to tell. The path treats it as flat and lets h choose, although f decides. The residual
 * need show no trace of it, so A is probed with random vectors.
 */
final class FaintDirection {
  private static final int PROBES = 2;
  private static final int MOST_STEPS = 2000;

  /** Below this share of the norm of A, a singular value's curvature is lost to rounding. */
  private static final double FAINT = 1e-7;

  // Pushes, relative to the length of x.
  private static final double NUDGE = 1e-9;
  private static final double PUSH = 1e-5;

  /** A prox that takes back less of a push than this is as faint as f. */
  private static final double LEAST_RESISTANCE = 1e-9;

  private final SolveRequest request;
  private final BilevelProblem problem;
  private long products;

  FaintDirection(SolveRequest request) {
    this.request = request;
    this.problem = request.problem();
  }

  /** Returns the pairs of products with A and A' so far. */
  long products() {
    return products;
  }

  /** Returns whether there is one at x, where steps of this size have come to rest. */
  boolean existsAt(double[] x, double step) {
    Optional<LossOfProduct> parts = problem.loss().ability(LossOfProduct.class);
    if (parts.isEmpty() || problem.loss().strongConvexity() > 0) {
      return false;
    }
    double[] beforeProx = new double[x.length];
    problem.loss().gradient(x, beforeProx);
    Steps.combine(1, x, -step, beforeProx, beforeProx);
    SplittableRandom random = new SplittableRandom(0);
    double[] free = freeCoordinates(beforeProx, NUDGE * Vectors.norm(x), step, random);
    LinearOperator a = new Restricted(parts.get().operator(), curvedRows(parts.get(), x), free);
    for (int probe = 0; probe < PROBES; probe++) {
      double[] v = new double[x.length];
      Arrays.setAll(v, j -> free[j] * random.nextDouble(-1, 1));
      if (keepFaintPart(a, v) && isOpen(beforeProx, v, PUSH * Vectors.norm(x), step)) {
        return true;
      }
    }
    return false;
  }

  /** Returns 1 for each coordinate that the prox lets a nudge move, and 0 for the others. */
  private double[] freeCoordinates(
      double[] beforeProx, double length, double step, SplittableRandom random) {
    double[] nudge = random.doubles(beforeProx.length, 0.5, 1).toArray();
    double[] up = prox(beforeProx, length, nudge, step);
    double[] down = prox(beforeProx, -length, nudge, step);
    double[] free = new double[nudge.length];
    Arrays.setAll(free, j -> up[j] != down[j] ? 1 : 0);
    return free;
  }

  private static double[] curvedRows(LossOfProduct loss, double[] x) {
    double[] rows = new double[loss.operator().rows()];
    loss.operator().apply(x, rows);
    Arrays.setAll(rows, i -> loss.rowLoss().curvature(i, rows[i]) > 0 ? 1 : 0);
    return rows;
  }

  /**
   * Removes from v what its image reveals. The misfit lies in the range of A, so if it stays above
   * rounding while A' hardly sees it, A has a faint singular value.
   */
  private boolean keepFaintPart(LinearOperator a, double[] v) {
    double[] image = new double[a.rows()];
    a.apply(v, image);
    double ofLongSums = 2 * Math.sqrt(v.length) * Vectors.norm(image);
    double length = Vectors.norm(v);
    ConjugateFit fit = new ConjugateFit(a, image);
    double norm = 0;
    for (int k = 0; k < MOST_STEPS && !request.isCancelled(); k++) {
      if (!(fit.misfit() > Math.ulp(1.0) * Math.max(ofLongSums, 4 * norm * length))) {
        break;
      }
      products++;
      if (fit.measure() <= FAINT * norm * fit.misfit()) {
        Steps.combine(1, v, -1, fit.move(), v);
        return true;
      }
      norm = Math.max(norm, fit.aim());
      fit.advance();
    }
    return false;
  }

  /**
   * Returns whether the prox lets a push along the direction through. A curved g holds every
   * coordinate back; a bound that is only touched holds some, which proves nothing.
   */
  private boolean isOpen(double[] beforeProx, double[] direction, double length, double step) {
    double[] rest = prox(beforeProx, 0, direction, step);
    double largest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
    for (int sign = -1; sign <= 1; sign += 2) {
      double factor = sign * length / largest;
      double[] pushed = prox(beforeProx, factor, direction, step);
      for (int j = 0; j < rest.length; j++) {
        double push = factor * direction[j];
        if (Math.abs(direction[j]) >= largest / 10
            && Math.abs(pushed[j] - rest[j] - push) <= LEAST_RESISTANCE * Math.abs(push)) {
          return true;
        }
      }
    }
    return false;
  }

  private double[] prox(double[] point, double factor, double[] direction, double step) {
    double[] result = new double[point.length];
    Steps.combine(1, point, factor, direction, result);
    problem.penalty().prox(result, step, result);
    return result;
  }

  /** An operator whose rows and columns are multiplied by 0 or 1. */
  private static final class Restricted implements LinearOperator {
    private final LinearOperator whole;
    private final double[] keptRows;
    private final double[] keptColumns;

    Restricted(LinearOperator whole, double[] keptRows, double[] keptColumns) {
      this.whole = whole;
      this.keptRows = keptRows;
      this.keptColumns = keptColumns;
    }

    @Override
    public int rows() {
      return whole.rows();
    }

    @Override
    public int columns() {
      return whole.columns();
    }

    /** Takes an x that is 0 in the dropped columns. */
    @Override
    public void apply(double[] x, double[] result) {
      whole.apply(x, result);
      Arrays.setAll(result, i -> keptRows[i] * result[i]);
    }

    /** Takes a y that is 0 in the dropped rows. */
    @Override
    public void applyTransposed(double[] y, double[] result) {
      whole.applyTransposed(y, result);
      Arrays.setAll(result, j -> keptColumns[j] * result[j]);
    }
  }
}
