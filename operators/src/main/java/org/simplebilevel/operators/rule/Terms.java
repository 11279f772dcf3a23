package org.simplebilevel.operators.rule;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;

/** A sum of smooth functions of the same vector. */
abstract class Terms extends Rule implements SmoothFunction, SumOfTerms {
  private final SmoothFunction[] terms;
  private final Scratch parts = new Scratch();

  Terms(List<? extends SmoothFunction> functions) {
    Require.atLeast("the number of functions", functions.size(), 1);
    terms = functions.toArray(new SmoothFunction[0]);
    inheritIterative(functions);
    offer(
        NamedKernel.class,
        functions.stream().flatMap(f -> f.ability(NamedKernel.class).stream()).findFirst());
    offer(Quadratic.class, ofAll(functions, f -> f.ability(Quadratic.class)).map(this::summed));
    offer(FiniteSum.class, FiniteSums.aligned(functions).map(this::termByTerm));
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (SmoothFunction term : terms) {
      sum += term.value(x);
    }
    return sum;
  }

  @Override
  public double gradient(double[] x, double[] result) {
    double[] part = parts.get(x.length);
    double sum = terms[0].gradient(x, result);
    for (int k = 1; k < terms.length; k++) {
      sum += terms[k].gradient(x, part);
      add(result, 1, part, result);
    }
    return sum;
  }

  @Override
  public OptionalDouble lipschitz() {
    return Arrays.stream(terms).allMatch(term -> term.lipschitz().isPresent())
        ? OptionalDouble.of(
            Arrays.stream(terms).mapToDouble(term -> term.lipschitz().orElseThrow()).sum())
        : OptionalDouble.empty();
  }

  @Override
  public double strongConvexity() {
    return Arrays.stream(terms).mapToDouble(SmoothFunction::strongConvexity).sum();
  }

  @Override
  public void describe(Expression x, org.simplebilevel.spi.term.Terms terms) {
    for (SmoothFunction term : this.terms) {
      terms.add(term, x);
    }
  }

  private Quadratic summed(List<Quadratic> quadratics) {
    return (v, result) -> {
      double[] part = parts.get(v.length);
      quadratics.get(0).hessianTimes(v, result);
      for (int k = 1; k < quadratics.size(); k++) {
        quadratics.get(k).hessianTimes(v, part);
        add(result, 1, part, result);
      }
    };
  }

  private FiniteSum termByTerm(List<FiniteSum> sums) {
    return FiniteSums.like(
        sums.get(0),
        (batch, x, result) -> {
          double[] part = parts.get(x.length);
          sums.get(0).gradientOf(batch, x, result);
          for (int k = 1; k < sums.size(); k++) {
            sums.get(k).gradientOf(batch, x, part);
            add(result, 1, part, result);
          }
        });
  }
}
