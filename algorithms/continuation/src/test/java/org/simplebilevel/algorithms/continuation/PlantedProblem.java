package org.simplebilevel.algorithms.continuation;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.Nonnegative;
import org.simplebilevel.operators.prox.Zero;
import org.simplebilevel.operators.smooth.Huber;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;

/**
 * A random problem built backwards from its solution x. The loss is least at Ax, up to a tilt that
 * the penalty's subgradient cancels. The outer function's linear term is then chosen so that its
 * subgradient at x is normal to the inner solution set, which makes x the bilevel solution.
 */
final class PlantedProblem {
  enum Spectrum {
    GEOMETRIC,
    GAP,
    SCALED_COLUMNS
  }

  enum Loss {
    SQUARES,
    INCONSISTENT,
    HUBER,
    LOG_COSH
  }

  enum Penalty {
    NONE,
    NONNEGATIVE,
    BOX,
    LASSO
  }

  enum Outer {
    QUADRATIC,
    ELASTIC_NET,
    L1
  }

  final double[] solution;
  final double[] start;
  final BilevelProblem problem;

  private final Random random;
  private final int columns;
  private final int rank;
  private final int rows;
  private final Spectrum spectrum;
  private final Loss loss;
  private final Penalty penalty;
  private final Outer outer;
  private final boolean hidden;
  private final double unitOfA;
  private final double unitOfX;
  private final double unitOfH;
  private final double[][] left;
  private final double[][] a;

  /** A vector in the row space of A, to which the normals of active bounds are added. */
  private final double[] normal;

  private final double[] tilt;

  PlantedProblem(long seed, double condition) {
    random = new Random(new SplittableRandom(seed).nextLong());
    columns = 3 + random.nextInt(18);
    rank = 2 + random.nextInt(columns - 1);
    rows = rank + random.nextInt(4);
    spectrum = pick(Spectrum.values());
    // With a misfit or a subgradient that does not vanish, rounding the data moves the solution by
    // 1e-16 times the square of the condition number, so it is known only where that is small.
    boolean mild = condition <= 1e4;
    loss = mild ? pick(Loss.values()) : pick(Loss.SQUARES, Loss.HUBER, Loss.LOG_COSH);
    penalty = mild ? pick(Penalty.values()) : pick(Penalty.NONE, Penalty.NONNEGATIVE, Penalty.BOX);
    outer = pick(Outer.values());
    hidden = random.nextInt(3) == 0;
    unitOfA = unit();
    unitOfX = unit();
    unitOfH = unit();
    left = orthonormal(rows);
    a = new double[rows][columns];
    normal = new double[columns];
    tilt = new double[columns];
    solution = new double[columns];
    fillMatrix(condition);
    plant();
    double far = pick(0.0, 1.0, 1e3) * unitOfX;
    start = IntStream.range(0, columns).mapToDouble(j -> far * random.nextGaussian()).toArray();
    problem = withOuter(BilevelProblem.builder(columns).loss(loss()).penalty(penalty())).build();
  }

  private void fillMatrix(double condition) {
    double[][] right = orthonormal(columns);
    int large = 1 + random.nextInt(rank - 1);
    for (int k = 0; k < rank; k++) {
      double share = spectrum == Spectrum.GAP ? (k < large ? 0 : 1) : k / (rank - 1.0);
      double multiplier = random.nextGaussian();
      for (int j = 0; j < columns; j++) {
        boolean byColumn = spectrum == Spectrum.SCALED_COLUMNS;
        double size = Math.pow(condition, byColumn ? -j / (columns - 1.0) : -share);
        normal[j] += multiplier * right[k][j] * (byColumn ? size : 1);
        for (int i = 0; i < rows; i++) {
          a[i][j] += unitOfA * size * left[k][i] * right[k][j];
        }
      }
    }
  }

  private void plant() {
    int free = 0;
    for (int j = 0; j < columns; j++) {
      // An l1 norm has one minimizer only if the support is small enough.
      boolean atZero = j > 0 && (random.nextInt(3) == 0 || (outer == Outer.L1 && free == rank));
      double sign = penalty == Penalty.NONNEGATIVE || penalty == Penalty.BOX ? 1 : pick(1.0, -1.0);
      boolean atTop = !atZero && penalty == Penalty.BOX && random.nextInt(4) == 0;
      solution[j] = unitOfX * (atZero ? 0 : atTop ? 2 : sign * (0.05 + 1.9 * random.nextDouble()));
      free += atZero ? 0 : 1;
      boolean heldByInner = random.nextBoolean();
      if (penalty == Penalty.LASSO) {
        tilt[j] = -sign * lassoWeight() * (atZero && heldByInner ? 0.9 * random.nextDouble() : 1);
      } else if (penalty != Penalty.NONE && atZero && heldByInner) {
        tilt[j] = lassoWeight() * (0.1 + random.nextDouble());
      }
      if (penalty != Penalty.NONE && (atZero || atTop)) {
        // A multiplier of 0 makes the face degenerate.
        normal[j] += (atTop ? -1 : sign) * pick(0.0, 1.0, 1.0) * random.nextDouble();
      }
    }
  }

  private double lassoWeight() {
    return 0.1 * unitOfA * unitOfA * unitOfX;
  }

  private SmoothFunction loss() {
    double size = unitOfA * unitOfX;
    double[] b = new double[rows];
    for (int i = 0; i < rows; i++) {
      double misfit = loss == Loss.INCONSISTENT && rows > rank ? size * left[rank][i] : 0;
      b[i] = Vectors.dot(a[i], solution) + misfit;
    }
    Observations data = new Observations(LinearOperators.of(a), b);
    SmoothFunction fit =
        switch (loss) {
          case SQUARES, INCONSISTENT -> new LeastSquares(data);
          case HUBER -> new Huber(data, 0.1 * size);
          case LOG_COSH -> BlackBoxes.smooth((x, result) -> logCosh(b, size, x, result));
        };
    if (Vectors.norm(tilt) == 0) {
      return hidden ? BlackBoxes.hide(fit) : fit;
    }
    return BlackBoxes.smooth(
        (x, result) -> {
          double value = fit.gradient(x, result);
          Steps.combine(1, result, 1, tilt, result);
          return value + Vectors.dot(tilt, x);
        });
  }

  private double logCosh(double[] b, double size, double[] x, double[] result) {
    Arrays.fill(result, 0);
    double value = 0;
    for (int i = 0; i < rows; i++) {
      double r = (Vectors.dot(a[i], x) - b[i]) / size;
      value +=
          Math.abs(r) > 30
              ? Math.abs(r) - Math.log(2)
              : Math.log1p(2 * Math.pow(Math.sinh(r / 2), 2));
      Steps.combine(1, result, size * Math.tanh(r), a[i], result);
    }
    return size * size * value;
  }

  private ProxOperator penalty() {
    ProxOperator g =
        switch (penalty) {
          case NONE -> new Zero();
          case NONNEGATIVE -> new Nonnegative();
          case BOX -> new Box(Values.of(0), Values.of(2 * unitOfX));
          case LASSO -> new L1Norm(lassoWeight());
        };
    return hidden ? BlackBoxes.hide(g) : g;
  }

  private BilevelProblem.Builder withOuter(BilevelProblem.Builder builder) {
    double l2 = outer == Outer.L1 ? 0 : unitOfH / unitOfX;
    double l1 = outer == Outer.QUADRATIC ? 0 : unitOfH;
    double[] linear = new double[columns];
    for (int j = 0; j < columns; j++) {
      double subgradient =
          solution[j] == 0 ? 1.8 * random.nextDouble() - 0.9 : Math.signum(solution[j]);
      linear[j] = unitOfH * normal[j] - l2 * solution[j] - l1 * subgradient;
    }
    SmoothFunction smooth = new TiltedSquares(l2, linear);
    return builder.outer(
        hidden && random.nextBoolean() ? BlackBoxes.hide(smooth) : smooth,
        l1 == 0 ? null : new L1Norm(l1));
  }

  private double[][] orthonormal(int size) {
    double[][] basis = new double[size][size];
    for (int k = 0; k < size; k++) {
      double[] v = basis[k];
      Arrays.setAll(v, i -> random.nextGaussian());
      for (int pass = 0; pass < 2 * k; pass++) {
        Steps.combine(1, v, -Vectors.dot(v, basis[pass % k]), basis[pass % k], v);
      }
      Steps.combine(1 / Vectors.norm(v), v, 0, v, v);
    }
    return basis;
  }

  private double unit() {
    return random.nextBoolean() ? 1 : Math.pow(10, 16 * random.nextDouble() - 8);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d by %d of rank %d, %s, %s, %s, %s%s",
        rows,
        columns,
        rank,
        spectrum,
        loss,
        penalty,
        outer,
        hidden ? ", hidden" : "");
  }

  /** {@code curvature ‖x‖²/2 + linear'x}. */
  private static final class TiltedSquares implements SmoothFunction {
    private final double curvature;
    private final double[] linear;

    TiltedSquares(double curvature, double[] linear) {
      this.curvature = curvature;
      this.linear = linear;
    }

    @Override
    public double value(double[] x) {
      return curvature * Vectors.dot(x, x) / 2 + Vectors.dot(linear, x);
    }

    @Override
    public double gradient(double[] x, double[] result) {
      Steps.combine(curvature, x, 1, linear, result);
      return value(x);
    }

    @Override
    public OptionalDouble lipschitz() {
      return OptionalDouble.of(curvature);
    }

    @Override
    public double strongConvexity() {
      return curvature;
    }
  }
}
