package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.Reducible;
import org.simplebilevel.spi.ability.RowLoss;

class SmoothFaultsTest {
  /** A sum over coordinates, with whatever constants and ability a test declares. */
  private static class Sum implements SmoothFunction {
    private final DoubleUnaryOperator term;
    private final DoubleUnaryOperator slope;
    private OptionalDouble lipschitz = OptionalDouble.empty();
    private double sigma;
    private Object ability = "";

    Sum(DoubleUnaryOperator term, DoubleUnaryOperator slope) {
      this.term = term;
      this.slope = slope;
    }

    List<Check> checks() {
      return Checks.of(SmoothFunction.class, fixture -> this);
    }

    List<Check> declaring(double declaredLipschitz, double declaredSigma) {
      lipschitz = OptionalDouble.of(declaredLipschitz);
      sigma = declaredSigma;
      return checks();
    }

    List<Check> declaring(Object declared) {
      ability = declared;
      return Checks.of(SmoothFunction.class, fixture -> this, 1);
    }

    @Override
    public double value(double[] x) {
      return Arrays.stream(x).map(term).sum();
    }

    @Override
    public double gradient(double[] x, double[] result) {
      Arrays.setAll(result, i -> slope.applyAsDouble(x[i]));
      return value(x);
    }

    @Override
    public OptionalDouble lipschitz() {
      return lipschitz;
    }

    @Override
    public double strongConvexity() {
      return sigma;
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
      return Optional.of(ability).filter(type::isInstance).map(type::cast);
    }
  }

  private record Rows(
      Sum f, DoubleUnaryOperator bend, double maxCurvature, boolean isStrictlyConvex, int falling)
      implements RowLoss, LossOfProduct {
    @Override
    public double value(int row, double z) {
      return f.term.applyAsDouble(z);
    }

    @Override
    public double slope(int row, double z) {
      return f.slope.applyAsDouble(z);
    }

    @Override
    public double curvature(int row, double z) {
      return bend.applyAsDouble(z);
    }

    @Override
    public int fallingDirection(int row) {
      return falling;
    }

    @Override
    public LinearOperator operator() {
      return scalar(1);
    }

    @Override
    public RowLoss rowLoss() {
      return this;
    }

    List<Check> checks() {
      return f.declaring(this);
    }
  }

  private record Model(double factor, boolean isModelExact) implements Reducible {
    @Override
    public Observations modelAt(double[] point) {
      return new Observations(scalar(factor), new double[] {factor * point[0] - point[0] / factor});
    }
  }

  private static LinearOperator scalar(double factor) {
    return new SmallOperator(new DenseMatrix(1, 1, new double[] {factor}));
  }

  private static Sum square() {
    return new Sum(z -> z * z / 2, z -> z);
  }

  private static Sum softplus() {
    return new Sum(
        z -> Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z))), z -> 1 / (1 + Math.exp(-z)));
  }

  private static double bell(double z) {
    return 1 / (2 + 2 * Math.cosh(z));
  }

  private static Sum hinge() {
    return new Sum(z -> Math.pow(Math.max(z, 0), 2) / 2, z -> Math.max(z, 0));
  }

  @Test
  void correctOnesPass() {
    assertSound(
        Checks.of(SmoothFunction.class, fixture -> new SquaredResidual(fixture.observations(), 0)));
    assertSound(softplus().declaring(0.25, 0));
    assertSound(new Sum(Math::exp, Math::exp).checks());
    assertSound(
        new Sum(
                z -> Math.pow(Math.abs(z), 1.2),
                z -> 1.2 * Math.signum(z) * Math.pow(Math.abs(z), 0.2))
            .checks());
    assertSound(
        new Sum(z -> z > 0 ? -Math.log(z) : Double.POSITIVE_INFINITY, z -> -1 / z).checks());
    assertSound(new Rows(softplus(), SmoothFaultsTest::bell, 0.25, true, -1).checks());
    assertSound(new Rows(hinge(), z -> z > 0 ? 1 : 0, 1, false, 0).checks());
    assertSound(square().declaring(new Model(1, true)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.5, 1.001})
  void aWrongGradient(double factor) {
    assertThat(assertCaught(new Sum(z -> z * z / 2, z -> factor * z).checks(), "differences"))
        .containsPattern("input: x = \\[[-\\d.]+\\]");
  }

  @Test
  void aGradientThatReturnsNoValue() {
    assertCaught(
        new Sum(z -> z * z / 2, z -> z) {
          @Override
          public double gradient(double[] x, double[] result) {
            return 0 * super.gradient(x, result);
          }
        }.checks(),
        "returns the value");
  }

  @Test
  void aGradientThatAccumulates() {
    assertCaught(
        new Sum(z -> z * z / 2, z -> z) {
          @Override
          public double gradient(double[] x, double[] result) {
            Arrays.setAll(result, i -> result[i] + x[i]);
            return value(x);
          }
        }.checks(),
        "overwrites");
  }

  @Test
  void functionsThatAreNotConvexOrNotSmooth() {
    assertCaught(new Sum(z -> Math.log1p(z * z), z -> 2 * z / (1 + z * z)).checks(), "convex");
    assertCaught(new Sum(Math::abs, Math::signum).checks(), "no jump");
  }

  @Test
  void wrongConstants() {
    assertCaught(softplus().declaring(0.24, 0), "Lipschitz");
    assertCaught(new Sum(z -> z * z * z * z, z -> 4 * z * z * z).declaring(1000, 0), "Lipschitz");
    assertCaught(square().declaring(1, 1.01), "strong convexity");
    assertCaught(softplus().declaring(0.25, 1e-3), "strong convexity");
  }

  @Test
  void anOverflow() {
    assertCaught(
        new Sum(z -> Math.log(1 + Math.exp(z)), z -> 1 / (1 + Math.exp(-z))).declaring(0.25, 0),
        "overflows");
  }

  @Test
  void wrongAbilities() {
    Quadratic doubled = (v, result) -> Arrays.setAll(result, i -> 2 * v[i]);
    assertCaught(square().declaring(doubled), "Quadratic");
    assertCaught(
        square().declaring(new Rows(hinge(), z -> z > 0 ? 1 : 0, 1, false, 0)),
        "give the value and the gradient");
    assertCaught(square().declaring(new Model(2, false)), "Reducible");
    assertCaught(square().declaring((NamedKernel) () -> " "), "NamedKernel");
  }

  @Test
  void wrongRowLosses() {
    assertCaught(new Rows(softplus(), z -> 0.25, 0.25, true, -1).checks(), "derivatives");
    assertCaught(
        new Rows(softplus(), SmoothFaultsTest::bell, 0.2, true, -1).checks(), "maxCurvature");
    assertCaught(
        new Rows(softplus(), SmoothFaultsTest::bell, 0.25, true, 0).checks(), "fallingDirection");
    assertCaught(new Rows(hinge(), z -> z > 0 ? 1 : 0, 1, false, -1).checks(), "fallingDirection");
    assertCaught(new Rows(hinge(), z -> z > 0 ? 1 : 0, 1, true, 0).checks(), "strict convexity");
  }

  @Test
  void clippedSquaresWithAnotherSlope() {
    final class Unclipped implements ClippedSquares, LossOfProduct {
      @Override
      public double target(int row) {
        return 0;
      }

      @Override
      public double slope(int row, double z) {
        return Math.max(z, 0);
      }

      @Override
      public LinearOperator operator() {
        return scalar(1);
      }

      @Override
      public RowLoss rowLoss() {
        return this;
      }
    }
    assertCaught(hinge().declaring(new Unclipped()), "ClippedSquares");
  }
}
