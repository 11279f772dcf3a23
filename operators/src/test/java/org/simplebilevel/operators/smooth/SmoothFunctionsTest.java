package org.simplebilevel.operators.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.simplebilevel.operators.Samples.assertNear;
import static org.simplebilevel.operators.Samples.assertRefused;
import static org.simplebilevel.operators.Samples.each;
import static org.simplebilevel.operators.Samples.gradient;
import static org.simplebilevel.operators.Samples.vector;
import static org.simplebilevel.operators.Samples.written;

import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.transform.Difference;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.NamedKernel;

class SmoothFunctionsTest {
  private static final LinearOperator A =
      LinearOperators.of(new double[][] {{1, 2}, {0, 1}, {-1, 0}});

  private static Observations data(double... targets) {
    return new Observations(A, targets);
  }

  private static void assertAt(SmoothFunction f, double[] x, double value, double... gradient) {
    assertThat(f.value(x)).isCloseTo(value, within(1e-12));
    assertThat(f.gradient(x, new double[x.length])).isCloseTo(value, within(1e-12));
    assertNear(gradient(f, x), gradient);
  }

  @Test
  void lossesMatchTheirFormulas() {
    double[] x = {1, 1};
    assertAt(new LeastSquares(data(0, 0.5, 1)), x, 6.625, 5, 6.5);
    assertAt(new Huber(data(0, 0.5, 1), 1), x, 4.125, 2, 2.5);
    assertAt(new SquaredHinge(data(4, 2, 4)), x, 4, 2, 2);
    assertAt(new Logistic(data(4, 2, 4)), new double[2], 3 * Math.log(2), 0, -0.5);
  }

  @Test
  void logisticLossNeitherOverflowsNorLosesItsTail() {
    Logistic f =
        new Logistic(new Observations(LinearOperators.of(new double[][] {{1}}), vector(1)));
    assertAt(f, vector(-1000), 1000, -1);
    assertThat(f.value(vector(100))).isCloseTo(Math.exp(-100), withinPercentage(1e-12));
    assertThat(f.rowLoss().fallingDirection(0)).isEqualTo(1);
  }

  @Test
  void classificationNeedsTwoLabels() {
    assertRefused(() -> new Logistic(data(0, 1, 2)), "two label values", "row 2", "least-squares");
    assertRefused(() -> new SquaredHinge(data(2, 2, 2)), "every label is 2");
  }

  @Test
  void matrixFreeOperatorsGiveTheSameLoss() {
    LeastSquares f =
        new LeastSquares(new Observations(new Difference(new Dimension(3)), vector(1, 0)));
    assertAt(f, vector(0, 3, 2), 2.5, -2, 3, -1);
    assertNear(written(3, result -> f.hessianTimes(vector(0, 3, 2), result)), -3, 4, -1);
    assertThat(f.lipschitz().orElseThrow()).isCloseTo(3, within(1e-12));
    assertThat(f.ability(NamedKernel.class)).isEmpty();
  }

  @Test
  void lossesDeclareTheirConstantsAndKernel() {
    assertThat(new LeastSquares(data(0, 0, 0)).lipschitz().orElseThrow())
        .isCloseTo(6, within(1e-6));
    assertThat(new Logistic(data(0, 1, 0)).lipschitz().orElseThrow()).isCloseTo(1.5, within(1e-6));
    assertThat(new Huber(data(0, 0, 0), 1).ability(NamedKernel.class))
        .isPresent()
        .isEqualTo(A.ability(NamedKernel.class));
  }

  @Test
  void outerFunctionsMatchTheirFormulas() {
    assertAt(new SquaredNorm(), vector(3, 4), 12.5, 3, 4);
    assertAt(new SquaredDistance(each(1, 5)), vector(3, 4), 2.5, 2, -1);
    assertAt(new Smoothness(new Dimension(3)), vector(1, 3, 2), 9.5, -1, 6, 1);
    assertAt(new Smoothness(new Dimension(1)), vector(3), 4.5, 3);
    assertAt(new Linear(each(1, -2), new Dimension(2)), vector(3, 4), -5, 1, -2);
    assertAt(new LogSumExp(2), vector(0, 2 * Math.log(3)), 2 * Math.log(4), 0.25, 0.75);
    assertAt(new LogSumExp(1), vector(5000, 0), 5000, 1, 0);
  }
}
