package org.simplebilevel.operators.rule;

import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.MirrorStep;

/** The mirror step of {@code factor g(x) + slope'x}, in the divergence of g. */
final class SlopedMirror implements MirrorStep {
  private final MirrorStep inner;
  private final double factor;
  private final Values slope;
  private final Scratch directions = new Scratch();

  SlopedMirror(MirrorStep inner, double factor, Values slope) {
    this.inner = inner;
    this.factor = factor;
    this.slope = slope;
  }

  @Override
  public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
    double[] total = directions.get(x.length);
    for (int i = 0; i < x.length; i++) {
      total[i] = (direction[i] + slope.at(i)) / factor;
    }
    inner.mirrorStep(x, total, factor * step, result);
  }

  @Override
  public double divergence(double[] z, double[] x) {
    return inner.divergence(z, x);
  }

  @Override
  public void center(double[] result) {
    inner.center(result);
  }

  @Override
  public double modulus() {
    return inner.modulus();
  }
}
