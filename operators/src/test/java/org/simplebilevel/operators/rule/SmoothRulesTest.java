package org.simplebilevel.operators.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simplebilevel.operators.Samples.assertNear;
import static org.simplebilevel.operators.Samples.each;
import static org.simplebilevel.operators.Samples.gradient;
import static org.simplebilevel.operators.Samples.normal;
import static org.simplebilevel.operators.Samples.normalRows;
import static org.simplebilevel.operators.Samples.plus;
import static org.simplebilevel.operators.Samples.vector;
import static org.simplebilevel.operators.Samples.written;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.ElasticNet;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.L2Ball;
import org.simplebilevel.operators.prox.Zero;
import org.simplebilevel.operators.smooth.Huber;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.smooth.LogSumExp;
import org.simplebilevel.operators.smooth.Logistic;
import org.simplebilevel.operators.smooth.Smoothness;
import org.simplebilevel.operators.smooth.SquaredDistance;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.operators.transform.Difference;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.RowLoss;

class SmoothRulesTest {
  private static final int N = 5;
  private static final Dimension FIVE = new Dimension(N);
  private static final Values MIXED = each(2, -0.5, 1, -3, 0.7);

  private final Random random = new Random(1);
  private final Observations data =
      new Observations(LinearOperators.of(normalRows(random, 3, N)), vector(1, -1, 1));

  private List<SmoothFunction> keepingProducts(SmoothFunction f) {
    LinearOperator square = LinearOperators.of(normalRows(random, N, N));
    return List.of(
        new ScaledSmooth(f, 0.3),
        new TranslatedSmooth(f, MIXED, FIVE),
        new DiagonalSmooth(f, MIXED, FIVE),
        new Composition(size -> f, square, FIVE));
  }

  private List<SmoothFunction> allRules(SmoothFunction f) {
    List<SmoothFunction> all = new ArrayList<>(keepingProducts(f));
    all.add(new TiltedSmooth(f, MIXED, FIVE));
    all.add(new RidgedSmooth(f, 0.3));
    all.add(new SmoothSum(List.of(f, new SquaredDistance(MIXED), f)));
    return all;
  }

  @Test
  void valuesFollowTheFormulas() {
    SmoothFunction f = new SquaredNorm();
    double[] x = {1, 2, 0, 0, 0};
    assertThat(new ScaledSmooth(f, 4).value(x)).isEqualTo(10);
    assertThat(new TranslatedSmooth(f, Values.of(1), FIVE).value(x)).isEqualTo(2);
    assertThat(new TiltedSmooth(f, MIXED, FIVE).value(x)).isEqualTo(3.5);
    assertThat(new RidgedSmooth(f, 3).value(x)).isEqualTo(10);
    assertThat(new DiagonalSmooth(f, MIXED, FIVE).value(x)).isEqualTo(2.5);
    assertThat(
            new SeparableSmooth(List.of(size -> new Zero(), size -> f), vector(1), FIVE).value(x))
        .isEqualTo(2);
    assertThat(new MoreauEnvelope(new L1Norm(1), 2).value(vector(1, -5))).isEqualTo(4.25);
    assertThat(new SquaredDistanceToSet(new L2Ball(2, FIVE), FIVE).value(vector(3, 4, 0, 0, 0)))
        .isCloseTo(4.5, within(1e-14));
    SmoothFunction rebuilt =
        new RidgedSmooth(new Composition(size -> f, new Difference(FIVE), FIVE), 1);
    assertNear(gradient(rebuilt, x), gradient(new Smoothness(FIVE), x));
    assertThat(rebuilt.lipschitz().orElseThrow())
        .isCloseTo(3 + 2 * Math.cos(Math.PI / N), within(1e-14));
  }

  @Test
  void gradientsAndConstantsAgreeWithDifferences() {
    List<SmoothFunction> all = new ArrayList<>(allRules(new RidgedSmooth(new Logistic(data), 0.5)));
    all.add(new MoreauEnvelope(new ElasticNet(1, 2), 0.3));
    all.add(
        new SeparableSmooth(
            List.of(size -> new LogSumExp(0.2), size -> new SquaredNorm()), vector(2), FIVE));
    for (SmoothFunction f : all) {
      for (double[] x : normalRows(random, 20, N)) {
        double[] d = normal(random, N, 1);
        double difference = (f.value(plus(x, 1e-6, d)) - f.value(plus(x, -1e-6, d))) / 2e-6;
        assertThat(Vectors.dot(gradient(f, x), d)).isCloseTo(difference, within(1e-6));
        double curvature =
            Vectors.dot(plus(gradient(f, plus(x, 1, d)), -1, gradient(f, x)), d)
                / Vectors.dot(d, d);
        assertThat(curvature)
            .isBetween(f.strongConvexity() - 1e-12, f.lipschitz().orElseThrow() + 1e-12);
      }
    }
  }

  @Test
  void quadraticsStayQuadratic() {
    List<SmoothFunction> all = new ArrayList<>(allRules(new LeastSquares(data)));
    all.add(
        new SeparableSmooth(
            List.of(size -> new Smoothness(new Dimension(size)), size -> new SquaredNorm()),
            vector(3),
            FIVE));
    double[] v = normal(random, N, 1);
    for (SmoothFunction f : all) {
      Quadratic quadratic = f.ability(Quadratic.class).orElseThrow();
      assertNear(
          written(N, result -> quadratic.hessianTimes(v, result)),
          plus(gradient(f, v), -1, gradient(f, new double[N])));
    }
    assertThat(allRules(new Logistic(data))).allMatch(f -> f.ability(Quadratic.class).isEmpty());
  }

  @Test
  void lossesStayLossesOfAProduct() {
    for (SmoothFunction loss :
        List.of(new LeastSquares(data), new Huber(data, 0.5), new Logistic(data))) {
      RowLoss original = loss.ability(LossOfProduct.class).orElseThrow().rowLoss();
      for (SmoothFunction f : keepingProducts(loss)) {
        LossOfProduct form = f.ability(LossOfProduct.class).orElseThrow();
        RowLoss rows = form.rowLoss();
        double[] x = normal(random, N, 1);
        double[] z = written(3, result -> form.operator().apply(x, result));
        double[] slopes = IntStream.range(0, 3).mapToDouble(i -> rows.slope(i, z[i])).toArray();
        assertThat(IntStream.range(0, 3).mapToDouble(i -> rows.value(i, z[i])).sum())
            .isCloseTo(f.value(x), within(1e-11));
        assertNear(
            written(N, result -> form.operator().applyTransposed(slopes, result)), gradient(f, x));
        assertThat(rows.ability(ClippedSquares.class).isPresent())
            .isEqualTo(original instanceof ClippedSquares);
        assertThat(rows.isStrictlyConvex()).isEqualTo(original.isStrictlyConvex());
      }
    }
  }
}
