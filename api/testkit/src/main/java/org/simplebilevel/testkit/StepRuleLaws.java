package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;

/** The promises of a step rule, tried in gradient descent on {@code sum c_i x_i²/2}. */
final class StepRuleLaws {
  private static final int STEPS = 300;

  private StepRuleLaws() {}

  static void addTo(Suite<Supplier<StepRule>> suite) {
    suite
        .law(
            "the length is finite and above 0, also at rest and where it is flat",
            StepRuleLaws::isUsable)
        .law("keeps no state, so that runs can share it", StepRuleLaws::isStateless);
    ThreadLaws.addForRules(suite, (rule, size, run) -> secondLength(rule.forRun(), run));
  }

  private static double secondLength(StepRule rule, double unit) {
    Descent descent = new Descent(new double[] {1, -2, 0.5}, unit);
    descent.step(rule, new Trial());
    return descent.step(rule, new Trial());
  }

  private static void isUsable(Supplier<StepRule> fresh, int size, Trial trial) {
    double[][] starts = {{1, -2, 0.5}, {0, 0, 0}, {0, 0, 3}};
    for (double[] start : starts) {
      for (double unit : new double[] {1, 1e-8, 1e8}) {
        StepRule rule = fresh.get().forRun();
        Descent descent = new Descent(start, unit);
        for (int n = 1; n <= STEPS && descent.isSound(); n++) {
          descent.step(rule, trial);
        }
      }
    }
  }

  private static void isStateless(Supplier<StepRule> fresh, int size, Trial trial) {
    StepRule own = fresh.get().forRun();
    StepRule shared = fresh.get();
    StepRule mine = shared.forRun();
    StepRule theirs = shared.forRun();
    Descent alone = new Descent(new double[] {1, -2, 0.5}, 1);
    Descent disturbed = new Descent(new double[] {1, -2, 0.5}, 1);
    Descent rival = new Descent(new double[] {-3, 0.1, 2}, 10);
    for (int n = 1; n <= STEPS / 10 && alone.isSound() && rival.isSound(); n++) {
      rival.step(theirs, trial);
      double one = alone.step(own, trial);
      double other = disturbed.step(mine, trial);
      require(
          one == other,
          "the length is {} alone, but {} beside another run; read the past from the state, or keep it in what forRun() returns",
          one,
          other);
    }
  }

  private static final class Descent implements StepRule.State {
    private final double[] curvatures;
    private double[] point;
    private double[] move = new double[3];
    private long iteration;
    private double lastLength;
    private double lastGrowth = 1;
    private List<double[]> shown = List.of();

    Descent(double[] start, double unit) {
      curvatures = new double[] {unit, unit / 20, 0};
      point = start;
      lastLength = published();
    }

    /** A rule may be too bold for this function, which breaks no promise. */
    boolean isSound() {
      return Vectors.norm(point) < 1e50;
    }

    double step(StepRule rule, Trial trial) {
      iteration++;
      List<double[]> arrays = List.of(point, curved(point), move, curved(move));
      shown = arrays.stream().map(double[]::clone).toList();
      trial.given(
          "n = {}, curvatures = {}, point = {}, move = {}", iteration, curvatures, point, move);
      double length = rule.length(this);
      require(length > 0 && Double.isFinite(length), "the length is {}", length);
      require(
          Arrays.deepEquals(arrays.toArray(), shown.toArray()), "it changed an array of the state");
      require(
          rule.fixedLength().orElse(length) == length,
          "the length is {}, but fixedLength() is {}",
          length,
          rule.fixedLength());
      move = Algebra.times(-length, curved(point));
      point = Algebra.plus(point, 1, move);
      lastGrowth = iteration == 1 ? 1 : length / lastLength;
      lastLength = length;
      return length;
    }

    private double[] curved(double[] x) {
      return IntStream.range(0, x.length).mapToDouble(i -> curvatures[i] * x[i]).toArray();
    }

    @Override
    public long iteration() {
      return iteration;
    }

    @Override
    public double published() {
      return 1 / curvatures[0];
    }

    @Override
    public double lastLength() {
      return lastLength;
    }

    @Override
    public double lastGrowth() {
      return lastGrowth;
    }

    @Override
    public double[] point() {
      return shown.get(0);
    }

    @Override
    public double[] gradient() {
      return shown.get(1);
    }

    @Override
    public double[] move() {
      return shown.get(2);
    }

    @Override
    public double[] gradientChange() {
      return shown.get(3);
    }

    @Override
    public double curvatureAt(double length) {
      require(length > 0 && Double.isFinite(length), "it tried the length {}", length);
      double[] direction = curved(point);
      double norm = Vectors.norm(direction);
      Arrays.setAll(direction, i -> norm == 0 ? 0 : direction[i] / norm);
      return Vectors.dot(direction, curved(direction));
    }
  }
}
