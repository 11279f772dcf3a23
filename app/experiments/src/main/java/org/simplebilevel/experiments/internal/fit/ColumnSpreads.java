package org.simplebilevel.experiments.internal.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;

/** The standard deviations of the columns of A, which show their units; 1 with too few rows. */
final class ColumnSpreads {
  private static final int FEWEST_ROWS = 10;
  private static final int PROBES = 32;

  /** Centring leaves this much of a constant column, relative to its mean. */
  private static final double ROUNDING = 1e-12;

  private final Optional<LinearOperator> operator;
  private final int columns;

  ColumnSpreads(BilevelProblem problem) {
    operator =
        problem.observations().map(Observations::operator).filter(a -> a.rows() >= FEWEST_ROWS);
    columns = problem.dimension();
  }

  /** Costs a product with A. */
  double of(int column) {
    if (operator.isEmpty()) {
      return 1;
    }
    double[] unit = new double[columns];
    unit[column] = 1;
    double[] values = new double[operator.get().rows()];
    operator.get().apply(unit, values);
    return DataFit.standardDeviation(values);
  }

  /** Returns them all to within about a quarter, from a few products with centred noise. */
  double[] estimates() {
    double[] spreads = new double[columns];
    if (operator.isEmpty()) {
      Arrays.fill(spreads, 1);
      return spreads;
    }
    LinearOperator a = operator.get();
    Random random = new Random(0);
    double[] probe = new double[a.rows()];
    double[] product = new double[columns];
    double weight = 1 / Math.sqrt((double) PROBES * a.rows());
    for (int k = 0; k < PROBES; k++) {
      Arrays.setAll(probe, i -> weight * random.nextGaussian());
      double mean = Arrays.stream(probe).average().orElse(0);
      Arrays.setAll(probe, i -> probe[i] - mean);
      a.applyTransposed(probe, product);
      Arrays.setAll(spreads, j -> Math.hypot(spreads[j], product[j]));
    }
    Arrays.fill(probe, 1.0 / a.rows());
    a.applyTransposed(probe, product);
    Arrays.setAll(spreads, j -> spreads[j] > ROUNDING * Math.abs(product[j]) ? spreads[j] : 0);
    return spreads;
  }
}
