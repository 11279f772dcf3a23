package org.simplebilevel.operators.rule;

import java.util.function.BiConsumer;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;

/**
 * An invertible affine change of variables {@code y = Bx + c}, which keeps the oracles of a set.
 */
final class Substitution {
  private final BiConsumer<double[], double[]> toInner;
  private final BiConsumer<double[], double[]> toOuter;
  private final BiConsumer<double[], double[]> slopeToInner;
  private final double leastStretch;
  private final Scratch points = new Scratch();
  private final Scratch others = new Scratch();

  /**
   * Takes the maps, each of which writes its second argument.
   *
   * @param slopeToInner multiplies by the inverse of B'
   * @param leastStretch the least singular value of B
   */
  Substitution(
      BiConsumer<double[], double[]> toInner,
      BiConsumer<double[], double[]> toOuter,
      BiConsumer<double[], double[]> slopeToInner,
      double leastStretch) {
    this.toInner = toInner;
    this.toOuter = toOuter;
    this.slopeToInner = slopeToInner;
    this.leastStretch = leastStretch;
  }

  /** Gives a rule the oracles that its function has in y. */
  void passOn(ProxOperator function, Rule rule) {
    rule.inherit(Indicator.class, function);
    rule.derive(LinearMinimizer.class, function, this::minimizer);
    rule.derive(MirrorStep.class, function, Mirror::new);
  }

  private LinearMinimizer minimizer(LinearMinimizer set) {
    return (direction, result) -> {
      double[] y = points.get(result.length);
      set.minimize(image(slopeToInner, direction, others), y);
      toOuter.accept(y, result);
    };
  }

  private static double[] image(BiConsumer<double[], double[]> map, double[] x, Scratch room) {
    double[] result = room.get(x.length);
    map.accept(x, result);
    return result;
  }

  private final class Mirror implements MirrorStep {
    private final MirrorStep inner;

    Mirror(MirrorStep inner) {
      this.inner = inner;
    }

    @Override
    public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
      double[] y = image(toInner, x, points);
      inner.mirrorStep(y, image(slopeToInner, direction, others), step, y);
      toOuter.accept(y, result);
    }

    @Override
    public double divergence(double[] z, double[] x) {
      return inner.divergence(image(toInner, z, points), image(toInner, x, others));
    }

    @Override
    public void center(double[] result) {
      double[] y = points.get(result.length);
      inner.center(y);
      toOuter.accept(y, result);
    }

    @Override
    public double modulus() {
      return inner.modulus() * leastStretch * leastStretch;
    }
  }
}
