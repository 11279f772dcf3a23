package org.simplebilevel.algorithms.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.Nonnegative;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.smooth.SquaredDistance;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Values;

/** The dimension of the best fits does not depend on where h and the start lie. */
class InnerDimensionTest {
  private static final double[][] TWO_PAIRS = {{1, 1, 0, 0}, {0, 0, 1, 1}};

  private static void assertDimension(int dimension, ProxOperator g, double[][] a, double... b) {
    List<double[]> places =
        List.of(
            new double[4],
            new double[] {9, 0, 0, -9},
            new double[] {-9, -9, -9, -9},
            new double[] {0.3, 0.4, 0.5, 0.6});
    for (double[] centre : places) {
      BilevelProblem problem =
          BilevelProblem.builder(4)
              .loss(new LeastSquares(new Observations(LinearOperators.of(a), b)))
              .penalty(g)
              .outer(new SquaredDistance(Values.of(centre)))
              .build();
      for (double[] start : places) {
        Iteration run = Runs.finish(new Auto(), SolveRequest.of(problem).withStart(start));
        assertThat(run.details()).containsEntry("inner-dimension", Integer.toString(dimension));
      }
    }
  }

  @Test
  void countsTheDirectionsThatLeaveABound() {
    assertDimension(2, new Nonnegative(), TWO_PAIRS, 1, 1);
  }

  @Test
  void leavesOutBoundsThatHoldEachOther() {
    assertDimension(1, new Nonnegative(), TWO_PAIRS, 0, 1);
    assertDimension(0, new Box(Values.of(0), Values.of(1)), TWO_PAIRS, 0, 2);
  }

  @Test
  void leavesOutBoundsThatTheFitPressesOn() {
    assertDimension(1, new Nonnegative(), TWO_PAIRS, -1, 1);
  }

  @Test
  void countsBoundsThatCanOnlyBeLeftTogether() {
    assertDimension(2, new Nonnegative(), new double[][] {{1, -1, 0, 0}, {0, 0, 1, -1}}, 0, 0);
  }

  @Test
  void countsOnlyTheActiveTwinsOfALasso() {
    assertDimension(1, new L1Norm(1), TWO_PAIRS, 0.5, 3);
  }
}
