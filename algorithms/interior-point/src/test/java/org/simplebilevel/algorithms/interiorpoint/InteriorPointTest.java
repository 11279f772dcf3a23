package org.simplebilevel.algorithms.interiorpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.GroupLasso;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.L2Ball;
import org.simplebilevel.operators.prox.Polyhedron;
import org.simplebilevel.operators.prox.Simplex;
import org.simplebilevel.operators.smooth.Huber;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.smooth.Linear;
import org.simplebilevel.operators.smooth.Logistic;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;

/** The route by itself, against closed forms. */
class InteriorPointTest {
  private static final double[][] SUM = {{1, 1, 1}};

  private static BilevelProblem.Builder squares(double[][] a, double... b) {
    return BilevelProblem.builder(a[0].length)
        .loss(new LeastSquares(new Observations(LinearOperators.of(a), b)))
        .outer(new SquaredNorm());
  }

  private static void assertSolves(BilevelProblem.Builder problem, double... x) {
    Iteration run = new InteriorPoint().start(SolveRequest.of(problem.build()));
    for (int step = 0;
        step < 20_000 && run.finished().isEmpty() && !run.accuracy().isWithin(1e-6);
        step++) {
      run.step();
    }
    assertThat(run.accuracy().isWithin(1e-6)).as("%s", run.diagnoses()).isTrue();
    assertThat(run.accuracy().basis()).isEqualTo(Accuracy.Basis.OPTIMALITY_CONDITIONS);
    assertThat(Vectors.distance(run.point(), x)).isLessThan(1e-6 * Vectors.norm(x));
    assertThat(IntStream.range(0, x.length).filter(j -> x[j] == 0))
        .allMatch(j -> run.point()[j] == 0, "exactly 0");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1, 1e20})
  void pursuesABasisInAnyUnits(double unit) {
    assertSolves(
        squares(new double[][] {{1, -4, 2}}, 2 * unit).outer(null, new L1Norm(1)), 0, -unit / 2, 0);
  }

  @Test
  void sharesALassoCoefficient() {
    assertSolves(squares(SUM, 4).penalty(new L1Norm(1)), 1, 1, 1);
  }

  @Test
  void choosesOnAFaceOfTheSimplex() {
    assertSolves(squares(new double[][] {{1, 1, 0}}, 5).penalty(new Simplex(1)), 0.5, 0.5, 0);
  }

  @Test
  void choosesOnAFaceThatFixesVariablesAwayFromZero() {
    // The costs hold the first variable at 3 and the second at 1, and the others share the rest.
    assertSolves(program(9, -1, 1, 0, 0), 3, 1, 2.5, 2.5);
  }

  @Test
  void staysOnAFaceThatFixesEveryVariable() {
    assertSolves(program(8, -1, 1, -2, 2), 3, 1, 3, 1);
  }

  /** Returns the linear program over four variables between 1 and 3 that have a given sum. */
  private static BilevelProblem.Builder program(double sum, double... costs) {
    double[][] rows = {{1, 1, 1, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    return BilevelProblem.builder(4)
        .loss(new Linear(Values.of(costs), new Dimension(4)))
        .penalty(
            new Polyhedron(
                LinearOperators.of(rows),
                Values.of(new double[] {sum, 1, 1, 1, 1}),
                Values.of(new double[] {sum, 3, 3, 3, 3})))
        .outer(new SquaredNorm());
  }

  @Test
  void stopsAtTheEdgeOfABall() {
    assertSolves(
        squares(new double[][] {{3, 4}}, 50).penalty(new L2Ball(1, new Dimension(2))), 0.6, 0.8);
  }

  @Test
  void picksTheStrongerGroup() {
    GroupLasso groups = new GroupLasso(Optional.of(2), Optional.empty(), 1, new Dimension(4));
    assertSolves(squares(new double[][] {{3, 4, 1, 2}}, 25).outer(null, groups), 3, 4, 0, 0);
  }

  @Test
  void matchesTheLogOdds() {
    double[][] a = {{1, 2}, {1, 2}, {1, 2}, {1, 2}};
    Logistic loss =
        new Logistic(new Observations(LinearOperators.of(a), new double[] {1, 1, 1, -1}));
    assertSolves(squares(a, 0, 0, 0, 0).loss(loss), Math.log(3) / 5, 2 * Math.log(3) / 5);
  }

  @Test
  void breaksATieAtAThirdLevel() {
    assertSolves(
        squares(new double[][] {{2, 2, 1}}, 4)
            .outer(null, new L1Norm(1))
            .laterLevels(List.of(new SquaredNorm())),
        1,
        1,
        0);
  }

  @Test
  void fitsUnixTimesWithTheHuberLoss() {
    // Each time has two targets 10 apart, between which the loss is flat.
    double[][] a = {{1.6e9, 1}, {1.6e9, 1}, {1600003600, 1}, {1600003600, 1}};
    Observations data = new Observations(LinearOperators.of(a), new double[] {0, 10, 20, 30});
    assertSolves(squares(a, 0, 0, 0, 0).loss(new Huber(data, 1)), 1.0 / 300, 9 - 1.6e9 / 300);
  }

  @Test
  void decidesANearTie() {
    assertSolves(
        squares(new double[][] {{1, 1.00000001}}, 1).outer(null, new L1Norm(1)), 0, 1 / 1.00000001);
  }
}
