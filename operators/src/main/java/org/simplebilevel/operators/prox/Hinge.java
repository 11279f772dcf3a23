package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code weight sum_i max(0, 1 - labels_i x_i)}. */
@Component(
    name = "hinge",
    summary = "weight sum max(0, 1 - labels_i x_i)",
    examples = {"hinge", "hinge(weight=0.4, labels=-1)"})
public final class Hinge implements ProxOperator, Separable, SumOfTerms {
  private final double weight;
  private final Values labels;

  /** Takes the weight and the side of each hinge. */
  @Inject
  public Hinge(
      @Param(name = "weight", orElse = "1", doc = "at least 0") double weight,
      @Param(name = "labels", orElse = "1", doc = "1 or -1: " + Parameters.EACH) Values labels) {
    this.weight = Require.nonnegative("weight", weight);
    this.labels =
        Parameters.each(
            "labels",
            labels,
            (name, label) -> Require.that(Math.abs(label) == 1, name, label, "1 or -1"));
  }

  @Override
  public double value(double[] x) {
    Parameters.requireLength("labels", labels, x.length);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Math.max(0, 1 - labels.at(i) * x[i]);
    }
    return weight * sum;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    Parameters.requireLength("labels", labels, x.length);
    proxEach(x, step, result);
  }

  @Override
  public double prox(int coordinate, double x, double step) {
    double margin = labels.at(coordinate) * x;
    return labels.at(coordinate) * Scalars.clip(1, margin, margin + step * weight);
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addEach(x.times(labels).plus(Values.of(-1)), Curve.kink(-weight, 0));
  }
}
