package org.simplebilevel.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.operators.Samples.normal;
import static org.simplebilevel.operators.Samples.normalRows;
import static org.simplebilevel.operators.Samples.plus;
import static org.simplebilevel.operators.Samples.prox;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.AffineSet;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.ElasticNet;
import org.simplebilevel.operators.prox.GroupLasso;
import org.simplebilevel.operators.prox.Halfspace;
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
import org.simplebilevel.operators.prox.NuclearNorm;
import org.simplebilevel.operators.prox.PsdCone;
import org.simplebilevel.operators.prox.SecondOrderCone;
import org.simplebilevel.operators.prox.Simplex;
import org.simplebilevel.operators.prox.TotalVariation;
import org.simplebilevel.operators.rule.Conjugate;
import org.simplebilevel.operators.rule.DiagonalProx;
import org.simplebilevel.operators.rule.FrameProx;
import org.simplebilevel.operators.rule.MoreauEnvelope;
import org.simplebilevel.operators.rule.TranslatedProx;
import org.simplebilevel.operators.smooth.Linear;
import org.simplebilevel.operators.smooth.SquaredDistance;
import org.simplebilevel.operators.transform.Haar;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;

/** Every prox, with parameters that differ by coordinate, on ties, far points and tiny ones. */
class FunctionStressTest {
  private static final int N = 9;
  private static final Dimension DIMENSION = new Dimension(N);
  private static final int TRIALS = Integer.getInteger("trials", 400);
  private static final double[] NORMAL = normal(new Random(1), N, 1);
  private static final Map<String, ProxOperator> FUNCTIONS = functions();

  static Stream<String> names() {
    return FUNCTIONS.keySet().stream();
  }

  private static Map<String, ProxOperator> basics() {
    Map<String, ProxOperator> all = new LinkedHashMap<>();
    LinearOperator equations = LinearOperators.of(normalRows(new Random(2), 4, N));
    all.put("l1", new L1Norm(Values.of(Arrays.stream(NORMAL).map(Math::abs).toArray())));
    all.put("nonnegative", new Nonnegative());
    all.put("box", new Box(Values.of(NORMAL), Values.of(3.3)));
    all.put("elastic-net", new ElasticNet(0.3, 2));
    all.put("l2-norm", new L2Norm(0.7, DIMENSION));
    all.put("max-norm", new MaxNorm(0.7));
    all.put("group-lasso", new GroupLasso(Optional.of(4), Optional.empty(), 0.7, DIMENSION));
    all.put("total-variation", new TotalVariation(0.7, DIMENSION));
    all.put("hinge", new Hinge(0.7, Values.of(Arrays.stream(NORMAL).map(Math::signum).toArray())));
    all.put("log-barrier", new LogBarrier(0.7));
    all.put("nuclear-norm", new NuclearNorm(Optional.empty(), 0.7, DIMENSION));
    all.put("l1-ball", new L1Ball(0.7));
    all.put("l2-ball", new L2Ball(0.7, DIMENSION));
    all.put("max-ball", new MaxBall(0.7));
    all.put("simplex", new Simplex(0.7));
    all.put("halfspace", new Halfspace(Values.of(NORMAL), 0, DIMENSION));
    all.put("hyperslab", new Hyperslab(Values.of(1), 0.1, 0.3, DIMENSION));
    all.put("affine-set", new AffineSet(equations, new double[] {0.1}, DIMENSION));
    all.put("subspace", new AffineSet(new Haar(DIMENSION), new double[] {0}, DIMENSION));
    all.put("second-order-cone", new SecondOrderCone());
    all.put("psd-cone", new PsdCone(DIMENSION));
    all.put("monotone-cone", new MonotoneCone(false, DIMENSION));
    all.put("linear", new Linear(Values.of(NORMAL), DIMENSION));
    all.put("squared-distance", new SquaredDistance(Values.of(NORMAL)));
    return all;
  }

  private static Map<String, ProxOperator> functions() {
    Map<String, ProxOperator> all = basics();
    Values signs = Values.of(Arrays.stream(NORMAL).map(d -> 0.3 * Math.signum(d)).toArray());
    basics()
        .forEach(
            (name, f) -> {
              all.put("translated " + name, new TranslatedProx(f, Values.of(NORMAL), DIMENSION));
              all.put("stretched " + name, new DiagonalProx(f, signs, DIMENSION));
              all.put("rotated " + name, new FrameProx(size -> f, new Haar(DIMENSION), DIMENSION));
              all.put("conjugate " + name, new Conjugate(f));
              all.put("envelope " + name, new MoreauEnvelope(f, 0.4));
            });
    return all;
  }

  private static double[] awkward(Random random, double scale) {
    double[] x = normal(random, N, scale);
    double first = x[0];
    switch (random.nextInt(6)) {
      case 0 -> Arrays.fill(x, first);
      case 1 -> Arrays.setAll(x, i -> first * NORMAL[i]);
      case 2 -> Arrays.setAll(x, i -> scale * (random.nextInt(3) - 1));
      case 3 -> Arrays.setAll(x, i -> x[i] * Math.pow(10, -random.nextInt(12)));
      default -> {}
    }
    return x;
  }

  @ParameterizedTest
  @MethodSource("names")
  void landsInItsDomainAtEveryScale(String name) {
    ProxOperator function = FUNCTIONS.get(name);
    Random random = new Random(3);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] x = awkward(random, Math.pow(10, random.nextInt(17) - 8));
      double step = Math.pow(10, random.nextInt(9) - 4);
      double[] z = prox(function, step, x);
      assertThat(function.value(z))
          .as(() -> name + " at " + Arrays.toString(x) + ", step " + step)
          .isFinite();
      function.prox(x, step, x);
      assertThat(x).isEqualTo(z);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void satisfiesTheOptimalityInequality(String name) {
    ProxOperator function = FUNCTIONS.get(name);
    Random random = new Random(4);
    for (int trial = 0; trial < TRIALS / 4; trial++) {
      double[] x = awkward(random, Math.pow(10, random.nextInt(3) - 1));
      double step = Math.exp(random.nextGaussian());
      double[] z = prox(function, step, x);
      double[] other =
          prox(function, step, plus(x, 1, normal(random, N, trial % 2 == 0 ? 1 : 0.01)));
      double[] move = plus(other, -1, z);
      double lowest =
          function.value(z)
              + Vectors.dot(plus(x, -1, z), move) / step
              + function.strongConvexity() * Vectors.dot(move, move) / 2;
      assertThat(function.value(other))
          .as(name)
          .isGreaterThan(lowest - 1e-9 * (1 + Math.abs(lowest)));
    }
  }

  @Test
  void threadsMayShareAFunction() {
    double[][] points = normalRows(new Random(5), 50, N);
    FUNCTIONS.forEach(
        (name, function) -> {
          Object[] alone = Arrays.stream(points).map(x -> prox(function, 0.5, x)).toArray();
          assertThat(Arrays.stream(points).parallel().map(x -> prox(function, 0.5, x)).toArray())
              .as(name)
              .isEqualTo(alone);
        });
  }

  @ParameterizedTest
  @MethodSource("names")
  void allocatesNothingAfterTheFirstCall(String name) {
    ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    ProxOperator function = FUNCTIONS.get(name);
    double[] z = new double[N];
    long least = Long.MAX_VALUE;
    for (int call = 0; call < 5; call++) {
      long before = meter.getCurrentThreadAllocatedBytes();
      function.prox(NORMAL, 0.5, z);
      function.value(z);
      least = Math.min(least, meter.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).as(name).isZero();
  }
}
