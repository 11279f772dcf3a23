package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Quadratic;

/** A quadratic whose Hessian has no eigenvalue below 1, or none at all, plus a linear term. */
final class Tilted implements SmoothFunction, Quadratic {
  private final Optional<Quadratic> hessian;
  private final double[] tilt;
  private final double lipschitz;

  Tilted(Optional<Quadratic> hessian, double[] tilt, double lipschitz) {
    this.hessian = hessian;
    this.tilt = tilt;
    this.lipschitz = hessian.isPresent() ? lipschitz : 0;
  }

  @Override
  public double value(double[] x) {
    return gradient(x, new double[x.length]);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    hessianTimes(x, result);
    double value = Vectors.dot(x, result) / 2 + Vectors.dot(x, tilt);
    Arrays.setAll(result, j -> result[j] + tilt[j]);
    return value;
  }

  @Override
  public void hessianTimes(double[] v, double[] result) {
    Arrays.fill(result, 0);
    hessian.ifPresent(q -> q.hessianTimes(v, result));
  }

  @Override
  public OptionalDouble lipschitz() {
    return OptionalDouble.of(lipschitz);
  }

  @Override
  public double strongConvexity() {
    return hessian.isPresent() ? 1 : 0;
  }
}
