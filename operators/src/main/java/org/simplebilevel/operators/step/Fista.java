package org.simplebilevel.operators.step;

import java.util.Arrays;
import org.simplebilevel.spi.Vectors;

/**
 * FISTA on a {@link Regularized} problem at one weight, with backtracking. It drops its momentum
 * whenever a step turns against it, which gives linear convergence without knowing the modulus.
 */
public final class Fista {
  private static final int FIRST_ADAPTATION = 16;
  private static final int FRUITLESS_RESTARTS = 40;
  private static final double LOUDEST_NOISE = 1e4;
  private static final double FARTHEST = 1e150;

  private final Regularized problem;
  private final ProxGradient steps;
  private final double[] extrapolated;
  private double[] current;
  private double[] spare;
  private double weight;
  private double momentum;
  private long count;
  private double startLength;
  private double bestResidual;
  private int fruitlessRestarts;
  private boolean lost;

  /** Starts at a point of the regularized problem, with a weight that is at least 0. */
  public Fista(Regularized problem, double[] start, double weight) {
    this.problem = problem;
    steps = new ProxGradient(problem);
    extrapolated = new double[start.length];
    current = new double[start.length];
    spare = new double[start.length];
    restart(start, weight);
  }

  /** Begins a new solve from a copy of the point. */
  public void restart(double[] start, double w) {
    Steps.copy(start, current);
    weight = w;
    count = 0;
    startLength = Vectors.norm(current);
    bestResidual = Double.POSITIVE_INFINITY;
    fruitlessRestarts = 0;
    lost = false;
    dropMomentum();
  }

  /** Takes one step. */
  public void step() {
    if (count == 0 || (count >= FIRST_ADAPTATION && Long.bitCount(count) == 1)) {
      steps.adapt(current, weight);
    }
    count++;
    steps.apply(extrapolated, weight, spare);
    if (!(steps.residual() < FARTHEST && steps.length() < FARTHEST)) {
      lost = momentum == 1;
      dropMomentum();
      return;
    }
    double[] previous = current;
    current = spare;
    spare = previous;
    if (steps.residual() < bestResidual / 2) {
      bestResidual = steps.residual();
      fruitlessRestarts = 0;
    }
    if (opposesMomentum(previous)) {
      fruitlessRestarts++;
      dropMomentum();
    } else {
      double next = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
      Steps.extrapolate(current, (momentum - 1) / next, previous, extrapolated);
      momentum = next;
    }
    if (steps.length() < Math.ulp(1.0) * startLength) {
      // Iterates that tend to the origin never come close to it relative to their own length.
      startLength = 0;
      Arrays.fill(extrapolated, 0);
      momentum = 1;
    }
  }

  /** Returns the live point. After a step it lies in the domain of the prox part. */
  public double[] point() {
    return current;
  }

  /** Returns the number of steps in this solve. */
  public long count() {
    return count;
  }

  /** Returns the last step size. */
  public double stepSize() {
    return steps.step();
  }

  /** Returns the residual that rounding alone would cause. */
  public double rounding() {
    return steps.rounding();
  }

  /**
   * Returns a bound on the distance to the minimizer, if the function has this strong convexity.
   */
  public double errorBound(double modulus) {
    double residual = Math.max(steps.residual(), steps.rounding());
    return residual == 0 ? 0 : residual / (steps.step() * modulus);
  }

  /** Returns whether the declared strong convexity puts the point within this relative distance. */
  public boolean isWithin(double precision) {
    return count > 0 && errorBound(problem.strongConvexity(weight)) <= precision * steps.length();
  }

  /**
   * Returns whether only rounding moves the point. A slope, however slight, builds momentum; noise
   * turns against it again and again.
   */
  public boolean isExhausted() {
    double allowed = fruitlessRestarts < FRUITLESS_RESTARTS ? 1 : LOUDEST_NOISE;
    return count > 0 && !lost && steps.residual() / allowed <= steps.rounding();
  }

  /**
   * Returns whether the iterates ran off to infinity, or the gradient at the point is not finite.
   */
  public boolean isLost() {
    return lost;
  }

  private void dropMomentum() {
    momentum = 1;
    Steps.copy(current, extrapolated);
  }

  private boolean opposesMomentum(double[] previous) {
    double unit = 1 / Math.max(steps.residual(), Double.MIN_NORMAL);
    double alignment = 0;
    for (int i = 0; i < current.length; i++) {
      alignment += unit * (current[i] - extrapolated[i]) * (current[i] - previous[i]);
    }
    return alignment < 0;
  }
}
