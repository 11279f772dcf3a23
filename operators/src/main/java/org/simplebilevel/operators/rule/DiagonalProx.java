package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f(Dx)}, for an f with a prox and an invertible diagonal D. */
@Component(
    name = "precompose-diagonal",
    summary = "f(diagonal_i x_i)",
    details =
        "Unless all entries have one magnitude, f must be a sum of functions of one unknown each.",
    examples = {
      "precompose-diagonal(elastic-net, diagonal=-3)",
      "precompose-diagonal(box(lower=-1, upper=0.7), diagonal=-0.3)",
      "precompose-diagonal(simplex, diagonal=0.3)"
    })
public final class DiagonalProx extends Rule implements ProxOperator, SumOfTerms {
  private final ProxOperator function;
  private final double[] diagonal;
  private final @Nullable Separable byCoordinate;
  private final ForgivingValue values;
  private final Scratch arguments = new Scratch();

  /**
   * Rescales a function's unknowns.
   *
   * @throws InputException if an entry is 0, or the magnitudes differ and f couples its unknowns
   */
  @Inject
  public DiagonalProx(
      @Param(name = "function", doc = "f, a function with a prox") ProxOperator function,
      @Param(name = "diagonal", doc = "not 0: " + Parameters.EACH) Values diagonal,
      Dimension dimension) {
    Parameters.each(
        "diagonal",
        diagonal,
        (name, entry) -> Require.that(entry != 0, name, entry, "other than 0"));
    double[] d = Parameters.finiteVector("diagonal", diagonal, dimension);
    Optional<Separable> separable =
        function
            .ability(Separable.class)
            .map(f -> (i, x, step) -> f.prox(i, d[i] * x, step * d[i] * d[i]) / d[i]);
    if (separable.isEmpty()
        && Arrays.stream(d).anyMatch(entry -> Math.abs(entry) != Math.abs(d[0]))) {
      throw new InputException(
          "the function couples its unknowns, so it has a prox only if the entries of diagonal have one magnitude;"
              + " use such a diagonal, or smooth the function with moreau-envelope");
    }
    this.function = function;
    inheritIterative(List.of(function));
    this.diagonal = d;
    this.byCoordinate = separable.orElse(null);
    this.values = new ForgivingValue(function);
    offer(Separable.class, separable);
    double least = Arrays.stream(d).map(Math::abs).min().orElseThrow();
    new Substitution(this::stretch, this::shrink, this::shrink, least).passOn(function, this);
    derive(
        CoordinatePenalty.class,
        function,
        f ->
            new Coefficients(
                i -> (d[i] > 0 ? f.lower(i) : f.upper(i)) / d[i],
                i -> (d[i] > 0 ? f.upper(i) : f.lower(i)) / d[i],
                i -> f.l1(i) * Math.abs(d[i]),
                i -> f.l2(i) * d[i] * d[i]));
  }

  @Override
  public double value(double[] x) {
    double[] stretched = stretch(x, arguments.get(x.length));
    return values.at(stretched, Vectors.norm(stretched));
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    if (byCoordinate != null) {
      byCoordinate.proxEach(x, step, result);
      return;
    }
    function.prox(stretch(x, result), step * diagonal[0] * diagonal[0], result);
    shrink(result, result);
  }

  @Override
  public double strongConvexity() {
    return function.strongConvexity() * Arrays.stream(diagonal).map(d -> d * d).min().orElseThrow();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(function, x.times(Values.of(diagonal)));
  }

  private double[] stretch(double[] x, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = diagonal[i] * x[i];
    }
    return result;
  }

  private void shrink(double[] y, double[] result) {
    for (int i = 0; i < y.length; i++) {
      result[i] = y[i] / diagonal[i];
    }
  }
}
