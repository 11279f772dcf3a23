package org.simplebilevel.problems.files.internal.mps;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.smooth.QuadraticForm;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code constant + costs'x + x'Qx/2}. */
public final class ProgramObjective implements SmoothFunction, Quadratic, SumOfTerms {
  private final double constant;
  private final double[] costs;
  private final @Nullable QuadraticForm form;

  public ProgramObjective(Program program, Kernels kernels) {
    constant = program.constant();
    costs = program.costs().stream().mapToDouble(Double::doubleValue).toArray();
    form = program.hessian().map(q -> convexForm(q, program.negated(), kernels)).orElse(null);
  }

  @Override
  public double value(double[] x) {
    return constant + Vectors.dot(costs, x) + (form == null ? 0 : form.value(x));
  }

  @Override
  public double gradient(double[] x, double[] result) {
    hessianTimes(x, result);
    double value = constant + Vectors.dot(costs, x) + Vectors.dot(x, result) / 2;
    for (int i = 0; i < costs.length; i++) {
      result[i] += costs[i];
    }
    return value;
  }

  @Override
  public void hessianTimes(double[] v, double[] result) {
    if (form == null) {
      Arrays.fill(result, 0);
    } else {
      form.hessianTimes(v, result);
    }
  }

  @Override
  public OptionalDouble lipschitz() {
    return form == null ? OptionalDouble.of(0) : form.lipschitz();
  }

  @Override
  public double strongConvexity() {
    return form == null ? 0 : form.strongConvexity();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addEach(x, i -> Curve.linear(costs[i]));
    if (form != null) {
      terms.add(form, x);
    }
  }

  private static QuadraticForm convexForm(SparseMatrix q, boolean negated, Kernels kernels) {
    try {
      return new QuadraticForm(kernels.operator(q), new Dimension(q.rows()), kernels);
    } catch (InputException e) {
      throw new InputException(
          (negated
                  ? "the objective is maximized but not concave; with Q negated, the "
                  : "the quadratic objective is not convex: the ")
              + e.getMessage(),
          e);
    }
  }
}
