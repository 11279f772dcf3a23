package org.simplebilevel.operators.oracle;

import java.util.random.RandomGenerator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.ability.FiniteSum;

/** Unbiased estimates of a finite sum's gradient, from terms that are drawn with replacement. */
public final class MiniBatch {
  /** Beyond this, the full gradient is the better estimate. */
  private static final int MOST_TERMS = 10_000_000;

  private final FiniteSum sum;
  private final RandomGenerator random;
  private final int[] batch;

  /** Takes the number of terms in each batch, from 1 to 10 million. */
  public MiniBatch(FiniteSum sum, int size, RandomGenerator random) {
    Require.that(size >= 1 && size <= MOST_TERMS, "batch", size, "from 1 to " + MOST_TERMS);
    this.sum = sum;
    this.random = random;
    batch = new int[size];
  }

  /** Draws the next batch. */
  public void draw() {
    for (int k = 0; k < batch.length; k++) {
      batch[k] = random.nextInt(sum.terms());
    }
  }

  /** Writes the estimate at x from the last batch, which may serve at several points. */
  public void gradient(double[] x, double[] result) {
    sum.gradientOf(batch, x, result);
    double factor = (double) sum.terms() / batch.length;
    for (int i = 0; i < result.length; i++) {
      result[i] *= factor;
    }
  }
}
