package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import java.util.function.BiConsumer;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Probes;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Sized;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f(Bx)}, for an f with a prox and a B with {@code BB' = nu I}. */
@Component(
    name = "precompose-frame",
    summary = "f(Bx), where BB' is a multiple of the identity",
    details =
        "The rows of B must be orthogonal and of one length, as in an orthogonal transform or a selection.",
    examples = {
      "precompose-frame(l1, frame=haar)",
      "precompose-frame(nonnegative, frame=haar)",
      "precompose-frame(elastic-net, frame=diagonal(entries=3))"
    })
public final class FrameProx extends Rule implements ProxOperator, SumOfTerms {
  private static final double TIGHTNESS = 1e-10;
  private static final int PROBES = 3;

  private final ProxOperator function;
  private final LinearOperator frame;
  private final double nu;
  private final ForgivingValue values;
  private final Scratch wantedProducts = new Scratch();
  private final Scratch products = new Scratch();
  private final Scratch corrections = new Scratch();

  /**
   * Composes a function with a tight frame.
   *
   * @throws InputException if BB' is no multiple of the identity
   */
  @Inject
  public FrameProx(
      @Param(name = "function", doc = "f, a function with a prox") Sized<ProxOperator> function,
      @Param(name = "frame", doc = "B: a file or an operator, with a column for each unknown")
          LinearOperator frame,
      Dimension dimension) {
    this.frame = Parameters.requireColumns("frame", frame, dimension);
    this.nu = frameConstant(frame);
    this.function = function.create(frame.rows());
    inheritIterative(List.of(this.function));
    this.values = new ForgivingValue(this.function);
    inherit(Indicator.class, this.function);
    if (frame.rows() == frame.columns()) {
      new Substitution(
              frame::apply, overNu(frame::applyTransposed), overNu(frame::apply), Math.sqrt(nu))
          .passOn(this.function, this);
    }
  }

  @Override
  public double value(double[] x) {
    double[] product = products.get(frame.rows());
    frame.apply(x, product);
    return values.at(product, Math.sqrt(nu) * Vectors.norm(x));
  }

  /** {@code x + B'(prox(Bx) - Bx)/nu}, repeated until the rounding of a far x is gone. */
  @Override
  public void prox(double[] x, double step, double[] result) {
    double[] wanted = wantedProducts.get(frame.rows());
    double[] miss = products.get(frame.rows());
    double[] correction = corrections.get(x.length);
    frame.apply(x, miss);
    function.prox(miss, nu * step, wanted);
    add(wanted, -1, miss, miss);
    System.arraycopy(x, 0, result, 0, x.length);
    int rounds = 0;
    do {
      frame.applyTransposed(miss, correction);
      add(result, 1 / nu, correction, result);
      frame.apply(result, miss);
      add(wanted, -1, miss, miss);
    } while (++rounds < Rounding.MOST_CORRECTIONS
        && Vectors.norm(miss)
            > Rounding.slack(miss.length, Math.sqrt(nu) * Vectors.norm(result)) / 2);
  }

  @Override
  public double strongConvexity() {
    return frame.rows() == frame.columns() ? nu * function.strongConvexity() : 0;
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(function, x.times(frame));
  }

  private BiConsumer<double[], double[]> overNu(BiConsumer<double[], double[]> product) {
    return (x, result) -> {
      product.accept(x, result);
      multiply(1 / nu, result);
    };
  }

  private static double frameConstant(LinearOperator frame) {
    double[] back = new double[frame.columns()];
    double[] again = new double[frame.rows()];
    double nu = 0;
    for (int seed = 0; seed < PROBES; seed++) {
      double[] probe = Probes.vector(frame.rows(), 1, seed);
      frame.applyTransposed(probe, back);
      frame.apply(back, again);
      nu = Vectors.dot(back, back) / Vectors.dot(probe, probe);
      double miss = Vectors.norm(add(again, -nu, probe, again)) / (nu * Vectors.norm(probe));
      if (!(miss <= TIGHTNESS)) {
        throw new InputException(
            "the rows of frame must be orthogonal and of one length, to 10 digits; for any other operator"
                + " write compose(f, operator)");
      }
    }
    return nu;
  }
}
