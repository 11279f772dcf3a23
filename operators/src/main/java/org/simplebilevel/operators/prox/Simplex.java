package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** The set {@code x >= 0, sum_i x_i = total}. */
@Component(
    name = "simplex",
    summary = "the set x >= 0, sum x_i = total",
    examples = {"simplex", "simplex(total=3)"})
public final class Simplex extends ConvexSet implements SumOfTerms, LinearMinimizer, MirrorStep {
  private final double total;
  private final Scratch work = new Scratch();

  /** Takes the total. */
  @Inject
  public Simplex(@Param(name = "total", orElse = "1", doc = "above 0") double total) {
    this.total = Require.positive("total", total);
  }

  @Override
  boolean contains(double[] x) {
    double sum = 0;
    for (double entry : x) {
      if (entry < 0) {
        return false;
      }
      sum += entry;
    }
    return Math.abs(sum - total) <= Rounding.slack(x.length, total);
  }

  @Override
  void project(double[] x, double[] result) {
    System.arraycopy(x, 0, result, 0, x.length);
    WaterLevel.keepExcess(result, total, work.get(x.length));
  }

  @Override
  public void minimize(double[] direction, double[] result) {
    int least = 0;
    for (int i = 1; i < direction.length; i++) {
      least = direction[i] < direction[least] ? i : least;
    }
    Arrays.fill(result, 0);
    result[least] = total;
  }

  @Override
  public Optional<LinearMinimizer> within(CoordinatePenalty box, int dimension) {
    return GreedyFill.ofSimplex(total, box, dimension);
  }

  /** The exponentiated gradient step, in logarithms so that no step overflows. */
  @Override
  public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
    double top = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      result[i] = Scalars.logOfPositive(x[i]) - step * direction[i];
      top = Math.max(top, result[i]);
    }
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.exp(result[i] - top);
    }
    double factor = total / Norms.l1(result);
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.max(Double.MIN_NORMAL, factor * result[i]);
    }
  }

  @Override
  public double divergence(double[] z, double[] x) {
    return Norms.relativeEntropy(z, x);
  }

  @Override
  public void center(double[] result) {
    Arrays.fill(result, total / result.length);
  }

  /** Pinsker's inequality. */
  @Override
  public double modulus() {
    return 1 / total;
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addEach(x, Curve.nonnegative());
    terms.addEach(x.sum(), Curve.interval(total, total));
  }
}
