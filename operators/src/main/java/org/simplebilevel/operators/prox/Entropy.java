package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code sum_i x_i log(x_i/prior_i) - x_i + prior_i}, for x at least 0. */
@Component(
    name = "entropy",
    summary = "sum x_i log(x_i/prior_i) - x_i + prior_i, for x >= 0",
    details = "As the outer function, it selects the weights that diverge least from the prior.",
    examples = {"entropy", "entropy(prior=0.3)"})
public final class Entropy implements ProxOperator, Separable, SumOfTerms, MirrorStep {
  private static final int MOST_STEPS = 50;

  private final Values prior;
  private final RowLoss entries = new Divergence();

  /** Takes the point at which the function is 0. */
  @Inject
  public Entropy(
      @Param(name = "prior", orElse = "1", doc = "above 0: " + Parameters.EACH) Values prior) {
    this.prior = Parameters.each("prior", prior, Require::positive);
  }

  @Override
  public double value(double[] x) {
    Parameters.requireLength("prior", prior, x.length);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += entries.value(i, x[i]);
    }
    return sum;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    Parameters.requireLength("prior", prior, x.length);
    proxEach(x, step, result);
  }

  /** Solves {@code z + step log(z/prior) = x}: with {@code z = step w}, {@code w + log w = t}. */
  @Override
  public double prox(int coordinate, double x, double step) {
    double ratio = x / step;
    double t = ratio + Math.log(prior.at(coordinate)) - Math.log(step);
    if (t == Double.POSITIVE_INFINITY) {
      return x;
    } else if (t < -40) {
      return prior.at(coordinate) * Math.exp(ratio);
    }
    // The left side is concave, so Newton's method rises to the root from these lower bounds.
    double w = t > 1 ? t - Math.log(t) : 1 / (1 + Math.exp(-t));
    for (int k = 0; k < MOST_STEPS; k++) {
      double next = w + (t - w - Math.log(w)) * (w / (1 + w));
      if (!(next > w)) {
        break;
      }
      w = next;
    }
    return step * w;
  }

  @Override
  public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
    Parameters.requireLength("prior", prior, x.length);
    for (int i = 0; i < x.length; i++) {
      double log = Scalars.logOfPositive(x[i]) + step * (Math.log(prior.at(i)) - direction[i]);
      result[i] = Math.max(Double.MIN_NORMAL, Math.exp(log / (1 + step)));
    }
  }

  @Override
  public double divergence(double[] z, double[] x) {
    return Norms.relativeEntropy(z, x);
  }

  @Override
  public void center(double[] result) {
    Parameters.requireLength("prior", prior, result.length);
    Arrays.setAll(result, prior::at);
  }

  @Override
  public void describe(Expression x, Terms terms) {
    Parameters.requireLength("prior", prior, x.size());
    terms.addEach(x, i -> Curve.smooth(entries, i));
  }

  private final class Divergence implements RowLoss {
    @Override
    public double value(int row, double z) {
      if (z > 0) {
        return z * slope(row, z) - (z - prior.at(row));
      }
      return z == 0 ? prior.at(row) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double slope(int row, double z) {
      double ratio = z / prior.at(row);
      return ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE
          ? Math.log(ratio)
          : Math.log(z) - Math.log(prior.at(row));
    }

    @Override
    public double curvature(int row, double z) {
      return 1 / z;
    }

    @Override
    public double maxCurvature() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isStrictlyConvex() {
      return true;
    }
  }
}
