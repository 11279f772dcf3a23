package org.simplebilevel.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.ProblemBuilder;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LossOfProduct;

class SparkLossTest {
  private static final int FEW = 5;
  private static final int MANY = LocalSpark.FACTOR_COLUMNS + 2;

  @TempDir Path folder;
  private final Engine engine = Bilevel.engine();

  @ParameterizedTest
  @CsvSource({"least-squares,5", "least-squares,10", "logistic,5", "huber(delta=0.5),5"})
  void valueAndGradientFollowTheFormula(String spec, int columns) throws IOException {
    double[][] a = Fixtures.collinear(3, 300, columns);
    // Most partitions hold one class only, and neither label is a sign.
    double[] b = IntStream.range(0, a.length).mapToDouble(i -> i < 140 ? 4 : 2).toArray();
    double[] x = new SplittableRandom(4).doubles(columns + 1, -1, 1).toArray();
    double value = 0;
    double[] expected = new double[columns + 1];
    for (int i = 0; i < a.length; i++) {
      double z = Vectors.dot(a[i], x) + x[columns];
      double r = z - b[i];
      double y = b[i] - 3;
      double slope = r;
      if (spec.equals("logistic")) {
        value += Math.log1p(Math.exp(-y * z));
        slope = -y / (1 + Math.exp(y * z));
      } else if (spec.startsWith("huber") && Math.abs(r) > 0.5) {
        value += 0.5 * (Math.abs(r) - 0.25);
        slope = 0.5 * Math.signum(r);
      } else {
        value += r * r / 2;
      }
      for (int j = 0; j <= columns; j++) {
        expected[j] += slope * (j < columns ? a[i][j] : 1);
      }
    }
    try (SparkData data = read(a, b)) {
      SmoothFunction loss = engine.problem(data).loss(spec).intercept().build().loss();
      double[] gradient = new double[x.length];
      assertThat(loss.gradient(x, gradient)).isCloseTo(value, withinPercentage(1e-11));
      assertThat(loss.value(x)).isCloseTo(value, withinPercentage(1e-11));
      assertThat(Fixtures.relativeDistance(gradient, expected)).isLessThan(1e-13);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {FEW, MANY})
  void iteratesAgreeWithTheLocalOnes(int columns) throws IOException {
    double[][] a = Fixtures.collinear(5, 120, columns);
    double[] b = Fixtures.noisyTargets(a);
    Function<ProblemBuilder, Result> solve =
        problem ->
            problem
                .intercept()
                .penalty("l1(weight=3)")
                .outer("smoothness")
                .solver()
                .algorithm("ibig-sam")
                .stop("iterations(25)")
                .solve();
    Result local = solve.apply(engine.problem(a, b));
    try (SparkData data = read(a, b)) {
      Result spread = solve.apply(engine.problem(data));
      assertThat(Fixtures.relativeDistance(spread.solution(), local.solution())).isLessThan(1e-11);
      assertThat(spread.specs()).isEqualTo(local.specs());
      assertThat(spread.names()).hasSize(columns + 1).startsWith("x1").endsWith("intercept");
      assertThat(spread.kernel()).startsWith("spark");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "least-squares,zero,5",
    "least-squares,nonnegative,10",
    "logistic,zero,5",
    "logistic,l1(weight=2),5",
    "huber,zero,5",
    "log-cosh,zero,5"
  })
  void autoReachesTheLocalSolution(String loss, String penalty, int columns) throws IOException {
    double[][] a = Fixtures.collinear(6, 150, columns);
    double[] b =
        Arrays.stream(Fixtures.noisyTargets(a))
            .map(y -> loss.equals("logistic") && y > 0 ? 1 : loss.equals("logistic") ? 0 : y)
            .toArray();
    Engine plugins = Engine.builder().plugins(Fixtures.pluginJar(folder)).build();
    Function<ProblemBuilder, Result> solve =
        problem ->
            problem
                .loss(loss)
                .penalty(penalty)
                .outer("smoothness")
                .solver()
                .tolerance(1e-9)
                .solve();
    try (SparkData data = read(a, b)) {
      Result spread = solve.apply(plugins.problem(data));
      assertThat(spread.status()).as(spread.reason()).isEqualTo(Status.CONVERGED);
      assertThat(
              Fixtures.relativeDistance(
                  spread.solution(), solve.apply(plugins.problem(a, b)).solution()))
          .isLessThan(1e-9);
    }
  }

  @Test
  void aLossWithFlatPartsKeepsAllItsMinimizers() throws IOException {
    // The widest margin is that of the first two rows, whatever the far ones do.
    double[][] a = {{1, 1}, {-1, -1}, {9, 2}, {-3, -8}, {7, 0}};
    try (SparkData data = read(a, new double[] {1, -1, 1, -1, 1})) {
      Result result = engine.problem(data).loss("squared-hinge").solver().solve();
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.solution()).containsExactly(new double[] {0.5, 0.5}, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void separableDataAreNeverConverged(boolean inPart) throws IOException {
    double[][] a = {{1, 0}, {-2, 0}, {0, 1}, {0, 2}, {0, -1}};
    try (SparkData data = read(a, new double[] {1, -1, 1, inPart ? -1 : 1, -1})) {
      Result result = engine.problem(data).loss("logistic").solver().solve();
      assertThat(result.status()).isEqualTo(Status.STALLED);
      assertThat(result.reason()).contains("separable");
    }
  }

  @Test
  void transposedProductsMatchTheRows() throws IOException {
    double[][] a = Fixtures.collinear(7, 200, FEW);
    double[] y = Fixtures.noisyTargets(a);
    double[] product = new double[FEW];
    try (SparkData data = read(a, y)) {
      engine
          .problem(data)
          .build()
          .loss()
          .ability(LossOfProduct.class)
          .orElseThrow()
          .operator()
          .applyTransposed(y, product);
    }
    assertThat(product)
        .containsExactly(
            IntStream.range(0, FEW)
                .mapToDouble(
                    j -> IntStream.range(0, a.length).mapToDouble(i -> a[i][j] * y[i]).sum())
                .toArray());
  }

  @Test
  void refusesALossThatIsNoSumOverRows() throws IOException {
    double[][] a = Fixtures.collinear(8, 20, FEW);
    Engine plugins = Engine.builder().plugins(Fixtures.pluginJar(folder)).build();
    try (SparkData data = read(a, Fixtures.noisyTargets(a))) {
      assertThatThrownBy(plugins.problem(data).loss("log-cosh(mean=true)")::build)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("depends on the other rows");
      assertThatThrownBy(plugins.problem(data).loss("squared-norm")::build)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("LossOfProduct");
    }
  }

  @Test
  void aFaultOnAnExecutorNamesThePlugin() throws IOException {
    double[][] a = Fixtures.collinear(8, 20, FEW);
    Engine plugins = Engine.builder().plugins(Fixtures.pluginJar(folder)).build();
    try (SparkData data = read(a, Fixtures.noisyTargets(a))) {
      Solver solver =
          plugins
              .problem(data)
              .loss("log-cosh")
              .solver()
              .algorithm("big-sam")
              .start(new double[] {1e9, 0, 0, 0, 0});
      assertThatThrownBy(solver::solve)
          .hasMessageStartingWith("sample.jar failed")
          .hasMessageContaining("planted fault");
    }
  }

  @Test
  void aThirdLabelFarDownIsRefusedWithoutAFalseRow() throws IOException {
    double[][] a = Fixtures.collinear(9, 300, FEW);
    try (SparkData data =
        read(a, IntStream.range(0, 300).mapToDouble(i -> i == 280 ? 0.5 : i % 2).toArray())) {
      assertThatThrownBy(engine.problem(data).loss("logistic")::build)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("0, 1 and 0.5");
    }
  }

  private SparkData read(double[][] a, double[] b) throws IOException {
    return SparkData.read(
        LocalSpark.SESSION,
        Files.writeString(folder.resolve("data.csv"), Fixtures.csv(a, b)).toString(),
        "y");
  }
}
