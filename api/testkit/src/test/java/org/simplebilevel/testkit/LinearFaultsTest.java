package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.StoredOperator;

class LinearFaultsTest {
  private static final SmallOperator A =
      new SmallOperator(DenseMatrix.of(new double[][] {{3, 0}, {4, 5}}));

  private record Custom(
      BiConsumer<double[], double[]> forth,
      BiConsumer<double[], double[]> back,
      OptionalDouble norm,
      Object extra)
      implements LinearOperator {
    @Override
    public int rows() {
      return 2;
    }

    @Override
    public int columns() {
      return 2;
    }

    @Override
    public void apply(double[] x, double[] result) {
      forth.accept(x, result);
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      back.accept(y, result);
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
      return Optional.of(extra).filter(type::isInstance).map(type::cast);
    }
  }

  private static List<Check> checks(
      BiConsumer<double[], double[]> forth,
      BiConsumer<double[], double[]> back,
      double norm,
      Object extra) {
    return Checks.of(
        LinearOperator.class,
        fixture -> new Custom(forth, back, OptionalDouble.of(norm), extra),
        2);
  }

  @Test
  void aCorrectOnePasses() {
    assertThat(A.norm().orElseThrow()).isCloseTo(Math.sqrt(45), within(1e-10));
    assertSound(checks(A::apply, A::applyTransposed, Math.sqrt(45), A));
  }

  @Test
  void aWrongAdjoint() {
    assertThat(assertCaught(checks(A::apply, A::apply, 7, ""), "adjoint"))
        .contains("input: x = [", "y = [");
  }

  @Test
  void anAffineMap() {
    assertCaught(
        checks((x, result) -> Arrays.setAll(result, i -> x[i] + 1), A::applyTransposed, 7, ""),
        "is linear");
  }

  @Test
  void anUnderstatedNorm() {
    assertCaught(checks(A::apply, A::applyTransposed, 6.7, ""), "norm");
  }

  @Test
  void aSharedScratchArray() {
    double[] scratch = new double[2];
    assertCaught(
        checks(
            (x, result) -> {
              A.apply(x, scratch);
              LockSupport.parkNanos(100_000);
              System.arraycopy(scratch, 0, result, 0, 2);
            },
            A::applyTransposed,
            7,
            ""),
        "threads");
  }

  @Test
  void wrongAbilities() {
    StoredOperator transposed = () -> DenseMatrix.of(new double[][] {{3, 4}, {0, 5}});
    assertCaught(checks(A::apply, A::applyTransposed, 7, transposed), "StoredOperator");
    FusedGradient squaresOnly =
        (loss, x, result) ->
            new SquaredResidual(new Observations(A, new double[] {0, 1}), 0).gradient(x, result);
    assertThat(assertCaught(checks(A::apply, A::applyTransposed, 7, squaresOnly), "FusedGradient"))
        .contains("Huber");
  }
}
