package org.simplebilevel.problems.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.StoredOperator;

class GeneratorsTest {
  private static final Kernels KERNELS = LinearOperators::of;

  private static double[] entries(BilevelProblem problem) {
    return problem
        .observations()
        .orElseThrow()
        .operator()
        .ability(StoredOperator.class)
        .orElseThrow()
        .matrix()
        .values();
  }

  /** The draws are those of a separate implementation of xoshiro256++ and the polar method. */
  @Test
  void aSeedFixesTheMatrix() {
    assertThat(entries(new Lasso(1, 2, 1, 1, 0, 7, KERNELS).create()))
        .containsExactly(1.552261686312135, -0.9189129879949903);
  }

  @Test
  void lassoHasItsStatedDensityNoiseAndPenalty() {
    BilevelProblem problem = new Lasso(400, 200, 0.05, 0.5, 0.01, 1, KERNELS).create();
    double[] planted = problem.planted().orElseThrow();
    assertThat(Arrays.stream(planted).filter(entry -> entry != 0).count()).isEqualTo(10);
    assertThat(Math.sqrt(2 * problem.loss().value(planted)))
        .isCloseTo(problem.noiseNorm().orElseThrow(), within(1e-12))
        .isBetween(0.17, 0.23);
    assertThat(problem.penalty().value(planted))
        .isCloseTo(Arrays.stream(planted).map(Math::abs).sum() / 2, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 12})
  void collinearFeaturesHaveTheStatedRank(int rank) {
    double[] a = entries(new Collinear(30, 12, Optional.of(rank), 0.01, 1, KERNELS).create());
    assertThat(SingularOps_DDRM.rank(new DMatrixRMaj(30, 12, true, a), 1e-12)).isEqualTo(rank);
  }

  /** The score of a true logistic model has mean 0 and a variance of at most m/4 a coordinate. */
  @Test
  void labelsFollowThePlantedModel() {
    int samples = 10_000;
    BilevelProblem problem =
        new Classification(samples, 6, Optional.empty(), 2, 1, KERNELS).create();
    double[] planted = problem.planted().orElseThrow();
    double[] score = new double[6];
    problem.loss().gradient(planted, score);
    assertThat(score).containsExactly(new double[6], within(2 * Math.sqrt(samples)));
    double[] logOdds = new double[samples];
    problem.observations().orElseThrow().operator().apply(planted, logOdds);
    assertThat(Vectors.norm(logOdds)).isCloseTo(2 * Math.sqrt(samples), within(1e-9));
  }

  @Test
  void refusesBadParameters() {
    assertThatThrownBy(() -> new Collinear(5, 3, Optional.of(4), 0, 0, KERNELS))
        .hasMessageContaining("from 1 to n = 3");
    assertThatThrownBy(() -> new Lasso(5, 3, 5, 1, 0, 0, KERNELS)).hasMessageContaining("density");
  }
}
