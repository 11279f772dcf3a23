package org.simplebilevel.operators.step;

import java.util.OptionalDouble;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.SummableProx;

/** Gives the prox part of h its own copy z of the unknowns, tied to x by a quadratic. */
final class Lifting implements SummableProx.Sum {
  private final BilevelProblem original;
  private final ProxOperator outerProx;
  private final int size;
  private final double coupling;
  private final double[] multiplier;
  private final double[] half;
  private final double[] halfGradient;

  Lifting(BilevelProblem original) {
    this.original = original;
    outerProx = original.outerProx().orElseThrow();
    size = original.dimension();
    coupling = Scales.lossCurvature(original);
    multiplier = new double[size];
    half = new double[size];
    halfGradient = new double[size];
  }

  /** Returns the problem in (x, z). */
  BilevelProblem problem() {
    return BilevelProblem.builder(2 * size)
        .loss(new Coupled(original.loss(), coupling))
        .penalty(new OnHalf(original.penalty(), 0))
        .outer(
            original.outerSmooth().map(h -> new Coupled(h, 0)).orElse(null),
            new OnHalf(outerProx, size))
        .build();
  }

  double tighten(double[] point) {
    for (int i = 0; i < size; i++) {
      half[i] = point[i] - point[size + i];
      multiplier[i] += half[i];
    }
    return Vectors.norm(half);
  }

  @Override
  public void prox(double[] point, double step, double weight, double[] result) {
    proxOfHalf(original.penalty(), 0, point, step, result);
    proxOfHalf(outerProx, size, point, step * weight, result);
  }

  private void proxOfHalf(
      ProxOperator function, int offset, double[] point, double step, double[] result) {
    function.prox(halfOf(point, offset), step, half);
    System.arraycopy(half, 0, result, offset, size);
  }

  private double[] halfOf(double[] point, int offset) {
    System.arraycopy(point, offset, half, 0, size);
    return half;
  }

  /** {@code function(x) + stiffness ‖x - z + multiplier‖²/2}. */
  private final class Coupled implements SmoothFunction {
    private final SmoothFunction function;
    private final double stiffness;

    Coupled(SmoothFunction function, double stiffness) {
      this.function = function;
      this.stiffness = stiffness;
    }

    @Override
    public double value(double[] point) {
      return gradient(point, new double[point.length]);
    }

    @Override
    public double gradient(double[] point, double[] result) {
      double value = function.gradient(halfOf(point, 0), halfGradient);
      for (int i = 0; i < size; i++) {
        double gap = point[i] - point[size + i] + multiplier[i];
        result[i] = halfGradient[i] + stiffness * gap;
        result[size + i] = -stiffness * gap;
        value += stiffness * gap * gap / 2;
      }
      return value;
    }

    @Override
    public OptionalDouble lipschitz() {
      OptionalDouble own = function.lipschitz();
      return own.isPresent() ? OptionalDouble.of(own.getAsDouble() + 2 * stiffness) : own;
    }
  }

  /** A function of x alone or of z alone. */
  private final class OnHalf implements ProxOperator {
    private final ProxOperator function;
    private final int offset;

    OnHalf(ProxOperator function, int offset) {
      this.function = function;
      this.offset = offset;
    }

    @Override
    public double value(double[] point) {
      return function.value(halfOf(point, offset));
    }

    @Override
    public void prox(double[] point, double step, double[] result) {
      Steps.copy(point, result);
      proxOfHalf(function, offset, point, step, result);
    }
  }
}
