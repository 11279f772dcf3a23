package org.simplebilevel.algorithms.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SolveRequest;

/**
 * A second least-squares fit as h, with rows enough to fix every unknown, and so many that the
 * factorization first assumes that they do.
 */
class HeldOutFitTest {
  private static final int UNKNOWNS = 240;
  private static final int ROWS = 140;

  private final Draws draws = new Draws(3);
  private final double[][] training = rows();

  private double[][] rows() {
    return Stream.generate(() -> draws.normal(UNKNOWNS)).limit(ROWS).toArray(double[][]::new);
  }

  private static DMatrixRMaj leastNormFit(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj inverse = new DMatrixRMaj(a.numCols, a.numRows);
    CommonOps_DDRM.pinv(a, inverse);
    return CommonOps_DDRM.mult(inverse, b, null);
  }

  private void assertSolves(double[][] heldOut) {
    double[] b = draws.normal(ROWS);
    double[] c = draws.normal(ROWS);
    BilevelProblem problem =
        BilevelProblem.builder(UNKNOWNS)
            .loss(new LeastSquares(new Observations(LinearOperators.of(training), b)))
            .outer(new LeastSquares(new Observations(LinearOperators.of(heldOut), c)))
            .laterLevels(List.of(new SquaredNorm()))
            .build();
    Iteration run = Runs.finish(new Auto(), SolveRequest.of(problem).withTolerance(1e-8));

    DMatrixRMaj second = new DMatrixRMaj(heldOut);
    DMatrixRMaj x = leastNormFit(new DMatrixRMaj(training), new DMatrixRMaj(b));
    DMatrixRMaj free = SingularOps_DDRM.nullspaceSVD(new DMatrixRMaj(training), UNKNOWNS - ROWS);
    DMatrixRMaj misfit = new DMatrixRMaj(c);
    CommonOps_DDRM.multAdd(-1, second, x, misfit);
    CommonOps_DDRM.multAdd(free, leastNormFit(CommonOps_DDRM.mult(second, free, null), misfit), x);
    assertThat(run.accuracy().isWithin(1e-8)).as("%s", run.diagnoses()).isTrue();
    assertThat(Runs.error(run.point(), x.data)).isLessThan(1e-8);
  }

  @Test
  void decidesEveryUnknown() {
    assertSolves(rows());
  }

  @Test
  void leavesATieWhereItsRowsRepeatTheTrainingRows() {
    double[][] heldOut = rows();
    Arrays.setAll(heldOut, i -> i < 60 ? heldOut[i] : Doubles.minus(heldOut[i - 60], training[i]));
    assertSolves(heldOut);
  }
}
