package org.simplebilevel.operators.rule;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FiniteSum;

/** Keeps the terms of a finite sum through the rules. */
final class FiniteSums {
  private FiniteSums() {}

  /** Writes a gradient of some terms. */
  interface BatchGradient {
    void write(int[] batch, double[] x, double[] result);
  }

  /** Returns a sum with as many terms as another. */
  static FiniteSum like(FiniteSum sum, BatchGradient gradient) {
    return new Derived(sum.terms(), gradient);
  }

  /**
   * Returns each of several functions as a sum of equally many terms, if one of them is a finite
   * sum. A function that has another number of terms, or none, gives each an equal share of itself.
   */
  static Optional<List<FiniteSum>> aligned(List<? extends SmoothFunction> functions) {
    return functions.stream()
        .flatMap(f -> f.ability(FiniteSum.class).stream())
        .max(Comparator.comparingInt(FiniteSum::terms))
        .map(longest -> functions.stream().map(f -> withTerms(longest.terms(), f)).toList());
  }

  private static FiniteSum withTerms(int terms, SmoothFunction f) {
    BatchGradient share =
        (batch, x, result) -> {
          f.gradient(x, result);
          Rule.multiply((double) batch.length / terms, result);
        };
    return f.ability(FiniteSum.class)
        .filter(sum -> sum.terms() == terms)
        .orElse(new Derived(terms, share));
  }

  private record Derived(int terms, BatchGradient gradient) implements FiniteSum {
    @Override
    public void gradientOf(int[] batch, double[] x, double[] result) {
      gradient.write(batch, x, result);
    }
  }
}
