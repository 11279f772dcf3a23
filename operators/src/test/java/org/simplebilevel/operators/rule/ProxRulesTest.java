package org.simplebilevel.operators.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.simplebilevel.operators.Samples.assertNear;
import static org.simplebilevel.operators.Samples.assertRefused;
import static org.simplebilevel.operators.Samples.each;
import static org.simplebilevel.operators.Samples.normal;
import static org.simplebilevel.operators.Samples.normalRows;
import static org.simplebilevel.operators.Samples.plus;
import static org.simplebilevel.operators.Samples.prox;
import static org.simplebilevel.operators.Samples.vector;
import static org.simplebilevel.operators.Samples.written;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.ElasticNet;
import org.simplebilevel.operators.prox.GroupLasso;
import org.simplebilevel.operators.prox.Hinge;
import org.simplebilevel.operators.prox.Hyperslab;
import org.simplebilevel.operators.prox.L1Ball;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.L2Ball;
import org.simplebilevel.operators.prox.L2Norm;
import org.simplebilevel.operators.prox.LogBarrier;
import org.simplebilevel.operators.prox.MaxBall;
import org.simplebilevel.operators.prox.MaxNorm;
import org.simplebilevel.operators.prox.MonotoneCone;
import org.simplebilevel.operators.prox.Nonnegative;
import org.simplebilevel.operators.prox.Simplex;
import org.simplebilevel.operators.prox.TotalVariation;
import org.simplebilevel.operators.prox.Zero;
import org.simplebilevel.operators.smooth.Linear;
import org.simplebilevel.operators.smooth.SquaredDistance;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.operators.step.ProxSums;
import org.simplebilevel.operators.transform.Difference;
import org.simplebilevel.operators.transform.Haar;
import org.simplebilevel.spi.Capable;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SummableProx;

class ProxRulesTest {
  private static final int N = 4;
  private static final Dimension FOUR = new Dimension(N);
  private static final Values MIXED = each(2, -0.5, 1, -3);
  private static final ProxOperator BOX = new Box(Values.of(-0.5), Values.of(1));
  private static final ProxOperator VARIATION = new TotalVariation(0.4, FOUR);

  private final Random random = new Random(1);

  private void assertSame(ProxOperator actual, ProxOperator expected) {
    for (int trial = 0; trial < 50; trial++) {
      double[] x = normal(random, N, Math.exp(random.nextGaussian()));
      double step = Math.exp(random.nextGaussian());
      double[] z = prox(expected, step, x);
      assertNear(prox(actual, step, x), z);
      for (double[] point : List.of(x, z)) {
        double value = expected.value(point);
        assertThat(actual.value(point))
            .isCloseTo(value, within(1e-9 * (1 + Math.min(1e9, Math.abs(value)))));
      }
    }
  }

  @Test
  void rulesReproduceFunctionsKnownInClosedForm() {
    assertSame(new ScaledProx(new ElasticNet(1, 2), 3), new ElasticNet(3, 6));
    assertSame(new TranslatedProx(new SquaredNorm(), MIXED, FOUR), new SquaredDistance(MIXED));
    assertSame(new TiltedProx(new Zero(), MIXED, FOUR), new Linear(MIXED, FOUR));
    assertSame(new RidgedProx(new L1Norm(0.3), 2), new ElasticNet(0.3, 2));
    assertSame(new DiagonalProx(new L1Norm(1), MIXED, FOUR), new L1Norm(each(2, 0.5, 1, 3)));
    assertSame(
        new DiagonalProx(new Hinge(2, Values.of(1)), each(1, -1, 1, -1), FOUR),
        new Hinge(2, each(1, -1, 1, -1)));
    assertSame(new DiagonalProx(new L1Ball(1), each(2, -2, 2, 2), FOUR), new L1Ball(0.5));
    assertSame(
        new FrameProx(size -> new L2Norm(1, FOUR), new Haar(FOUR), FOUR), new L2Norm(1, FOUR));
    assertSame(
        new FrameProx(size -> BOX, LinearOperators.of(new double[][] {{2, -0.5, 1, -3}}), FOUR),
        new Hyperslab(MIXED, -0.5, 1, FOUR));
    assertSame(
        new SeparableProx(
            List.of(size -> new L2Norm(1, new Dimension(size)), size -> new L1Norm(1)),
            vector(3),
            FOUR),
        new GroupLasso(Optional.of(3), Optional.empty(), 1, FOUR));
  }

  @Test
  void conjugatesMatchTheKnownPairs() {
    ProxOperator[][] pairs = {
      {new L1Norm(0.7), new MaxBall(0.7)},
      {new L2Norm(0.7, FOUR), new L2Ball(0.7, FOUR)},
      {new MaxNorm(0.7), new L1Ball(0.7)},
      {new ElasticNet(0, 4), new ElasticNet(0, 0.25)},
      {new Nonnegative(), new Box(Values.of(Double.NEGATIVE_INFINITY), Values.of(0))},
      {new Linear(MIXED, FOUR), new Box(MIXED, MIXED)},
      {new ElasticNet(0.5, 1), new SquaredDistanceToSet(new MaxBall(0.5), FOUR)},
    };
    for (ProxOperator[] pair : pairs) {
      assertSame(new Conjugate(pair[0]), pair[1]);
      assertSame(new Conjugate(pair[1]), pair[0]);
    }
  }

  @Test
  void conjugateValuesHoldAtEveryScale() {
    for (double scale = 1e-8; scale < 1e9; scale *= 100) {
      double[] y = {-scale, -3 * scale};
      assertThat(new Conjugate(new Simplex(2)).value(y))
          .isCloseTo(-2 * scale, withinPercentage(1e-7));
      assertThat(new Conjugate(new LogBarrier(1)).value(y))
          .isCloseTo(-2 - Math.log(3 * scale * scale), within(1e-9));
    }
    assertThat(new Conjugate(new LogBarrier(1)).value(new double[2])).isInfinite();
    assertThat(new Conjugate(new TiltedProx(new SquaredNorm(), MIXED, FOUR)).value(new double[N]))
        .isCloseTo(7.125, within(1e-9));
  }

  @Test
  void coordinatePenaltiesSurviveWhereTheyHold() {
    ProxOperator net = new ProxSum(new ElasticNet(0.3, 2), BOX, FOUR);
    for (ProxOperator f :
        List.of(
            net,
            new ScaledProx(net, 3),
            new RidgedProx(net, 3),
            new DiagonalProx(net, MIXED, FOUR),
            new TranslatedProx(BOX, MIXED, FOUR),
            new SeparableProx(
                List.of(size -> BOX, size -> new L1Norm(each(1, 2, 3))), vector(1, 3), FOUR))) {
      Capable coefficientsOnly =
          new Capable() {
            @Override
            public <T> Optional<T> ability(Class<T> type) {
              return type == CoordinatePenalty.class
                  ? f.ability(type)
                  : Capable.super.ability(type);
            }
          };
      Separable implied = coefficientsOnly.ability(Separable.class).orElseThrow();
      for (double[] x : normalRows(random, 20, N)) {
        assertNear(written(N, result -> implied.proxEach(x, 0.4, result)), prox(f, 0.4, x));
      }
    }
    assertThat(new TranslatedProx(net, MIXED, FOUR).ability(CoordinatePenalty.class)).isEmpty();
    assertThat(new ScaledProx(VARIATION, 2).ability(CoordinatePenalty.class)).isEmpty();
  }

  @Test
  void knownSumsAgreeWithDykstrasMethod() {
    ProxOperator signedNet =
        new ProxSum(new RidgedProx(new L1Norm(each(0, 1, 0.2, 0.5)), 2), new Nonnegative(), FOUR);
    ProxOperator boxedNet = new ProxSum(new ElasticNet(0.3, 2), BOX, FOUR);
    ProxOperator[][] pairs = {
      {VARIATION, boxedNet},
      {new MonotoneCone(false, FOUR), boxedNet},
      {new L2Norm(0.4, FOUR), signedNet},
      {new L2Ball(0.4, FOUR), signedNet},
      {new GroupLasso(Optional.of(2), Optional.empty(), 0.4, FOUR), signedNet},
      {new SquaredDistance(MIXED), new Simplex(1)},
      {new Linear(MIXED, FOUR), new Simplex(1)},
      {new ScaledProx(VARIATION, 2), BOX},
      {new RidgedProx(VARIATION, 2), new L1Norm(0.3)},
      {new TiltedProx(new L1Norm(0.3), MIXED, FOUR), VARIATION},
    };
    for (ProxOperator[] pair : pairs) {
      SummableProx.Sum sum =
          pair[0].ability(SummableProx.class).flatMap(f -> f.plus(pair[1])).orElseThrow();
      for (double[] x : normalRows(random, 5, N)) {
        assertThat(written(N, result -> sum.prox(x, 0.7, 0.4, result)))
            .containsExactly(dykstra(pair[0], 0.7, pair[1], 0.7 * 0.4, x), within(1e-9));
      }
    }
    assertThat(ProxSums.of(VARIATION, new L1Norm(each(1, 1, 1, 2)), N)).isEmpty();
    assertThat(ProxSums.of(new L2Norm(1, FOUR), BOX, N)).isEmpty();
  }

  private static double[] dykstra(
      ProxOperator f, double stepF, ProxOperator g, double stepG, double[] x) {
    double[] pullOfG = new double[N];
    double[] z = x;
    for (int k = 0; k < 1000; k++) {
      double[] shifted = plus(prox(f, stepF, plus(x, -1, pullOfG)), 1, pullOfG);
      z = prox(g, stepG, shifted);
      pullOfG = plus(shifted, -1, z);
    }
    return z;
  }

  @Test
  void everyRulePassesOnThatAProxIsIterative() {
    ProxOperator sum = new ProxSum(VARIATION, new Simplex(1), FOUR);
    assertThat(
            List.<ProxOperator>of(
                sum,
                new ScaledProx(sum, 2),
                new TranslatedProx(sum, MIXED, FOUR),
                new TiltedProx(sum, MIXED, FOUR),
                new RidgedProx(sum, 1),
                new DiagonalProx(sum, Values.of(2), FOUR),
                new SeparableProx(List.of(size -> sum), vector(4), FOUR),
                new Conjugate(sum),
                new MoreauEnvelope(sum, 1)))
        .allMatch(f -> f.ability(IterativeProx.class).isPresent());
    assertThat(new ProxSum(BOX, new L1Norm(1), FOUR).ability(IterativeProx.class)).isEmpty();
  }

  @Test
  void refusesWhatHasNoExactProx() {
    assertRefused(() -> new ScaledProx(BOX, 0), "factor");
    assertRefused(() -> new DiagonalProx(VARIATION, MIXED, FOUR), "couples");
    assertRefused(() -> new DiagonalProx(BOX, each(1, 0, 1, 1), FOUR), "entry 2 of diagonal");
    assertRefused(() -> new FrameProx(size -> BOX, new Difference(FOUR), FOUR), "orthogonal");
    assertRefused(() -> new ProxSum(BOX, new Box(Values.of(2), Values.of(3)), FOUR), "unknown 1");
    assertRefused(
        () -> new SeparableProx(List.of(size -> BOX, size -> BOX), vector(2, 3), FOUR),
        "sum of sizes");
    assertRefused(() -> new SquaredDistanceToSet(new L1Norm(1), FOUR), "moreau-envelope");
  }
}
