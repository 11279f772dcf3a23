package org.simplebilevel.operators.internal;

import java.util.Optional;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;

/**
 * The oracles of the box {@code lower <= x <= upper}. Its divergence is the relative entropy of the
 * distances to the finite bounds, and the squared distance in a coordinate that has none.
 */
public final class BoxOracles implements LinearMinimizer, MirrorStep {
  private final CoordinatePenalty box;
  private final double widest;
  private final double modulus;

  /** Takes bounds whose first {@code distinct} coordinates show all that they have. */
  public BoxOracles(CoordinatePenalty box, int distinct) {
    this.box = box;
    double width = 0;
    double curvature = Double.MAX_VALUE;
    for (int i = 0; i < distinct; i++) {
      boolean free = Double.isInfinite(box.lower(i)) && Double.isInfinite(box.upper(i));
      width = Math.max(width, box.upper(i) - box.lower(i));
      curvature = Math.min(curvature, free ? 1 : 4 / (box.upper(i) - box.lower(i)));
    }
    widest = width;
    modulus = curvature;
  }

  /** Returns whether a coordinate penalty has bounds alone, and so is a set. */
  public static boolean isBox(CoordinatePenalty penalty, int dimension) {
    for (int i = 0; i < dimension; i++) {
      if (penalty.l1(i) != 0 || penalty.l2(i) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the box's oracle of this type, if it has one. */
  public static <T> Optional<T> of(Class<T> type, CoordinatePenalty box, int distinct) {
    if (type != MirrorStep.class && type != LinearMinimizer.class) {
      return Optional.empty();
    }
    BoxOracles oracles = new BoxOracles(box, distinct);
    return type == MirrorStep.class || Double.isFinite(oracles.widest)
        ? Optional.of(type.cast(oracles))
        : Optional.empty();
  }

  @Override
  public void minimize(double[] direction, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = direction[i] < 0 ? box.upper(i) : box.lower(i);
    }
  }

  @Override
  public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = moved(x[i], step * direction[i], box.lower(i), box.upper(i));
    }
  }

  @Override
  public double divergence(double[] z, double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double lower = box.lower(i);
      double upper = box.upper(i);
      if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
        sum += (z[i] - x[i]) * (z[i] - x[i]) / 2;
      }
      sum += Double.isFinite(lower) ? Scalars.relativeEntropy(z[i] - lower, x[i] - lower) : 0;
      sum += Double.isFinite(upper) ? Scalars.relativeEntropy(upper - z[i], upper - x[i]) : 0;
    }
    return sum;
  }

  @Override
  public void center(double[] result) {
    for (int i = 0; i < result.length; i++) {
      double lower = box.lower(i);
      double upper = box.upper(i);
      if (Double.isFinite(lower)) {
        result[i] =
            Double.isFinite(upper) ? lower / 2 + upper / 2 : lower + Math.max(1, Math.abs(lower));
      } else {
        result[i] = Double.isFinite(upper) ? upper - Math.max(1, Math.abs(upper)) : 0;
      }
    }
  }

  @Override
  public double modulus() {
    return modulus;
  }

  private static double moved(double x, double push, double lower, double upper) {
    if (lower == upper) {
      return lower;
    } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      return x - push;
    }
    double above = Scalars.logOfPositive(x - lower);
    double below = Scalars.logOfPositive(upper - x);
    double z;
    if (Double.isInfinite(upper)) {
      z = lower + Math.exp(above - push);
    } else if (Double.isInfinite(lower)) {
      z = upper - Math.exp(below + push);
    } else {
      double odds = above - below - push;
      double gap = (upper - lower) / (1 + Math.exp(Math.abs(odds)));
      z = odds < 0 ? lower + gap : upper - gap;
    }
    // A coordinate that reached its bound could never leave it.
    return Scalars.clip(
        z, Math.nextUp(lower + Double.MIN_NORMAL), Math.nextDown(upper - Double.MIN_NORMAL));
  }
}
