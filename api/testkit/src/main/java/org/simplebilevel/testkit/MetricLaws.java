package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.Arrays;
import java.util.function.Supplier;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Metric;

/** The promises of a metric, tried on a scripted run that goes to the solution. */
final class MetricLaws {
  private static final int STEPS = 400;

  private MetricLaws() {}

  static void addTo(Suite<Supplier<Metric>> suite) {
    suite
        .law("gives numbers, and leaves the point unchanged", MetricLaws::measures)
        .law("two runs get the same numbers", MetricLaws::repeats);
    ThreadLaws.addForRules(
        suite, (metric, size, run) -> metric.measure(ScriptedRun.after(run, size)));
  }

  private static void measures(Supplier<Metric> fresh, int size, Trial trial) {
    double[] numbers = follow(fresh.get(), size, trial);
    trial.given("");
    require(Arrays.stream(numbers).anyMatch(Double::isFinite), "it is never finite");
  }

  private static void repeats(Supplier<Metric> fresh, int size, Trial trial) {
    double[] first = follow(fresh.get(), size, trial);
    double[] second = follow(fresh.get(), size, trial);
    int step = Arrays.mismatch(first, second);
    if (step >= 0) {
      trial.given("iteration = {}", step);
      require(
          false,
          "it is {} in one run, but {} in the next; keep no state in static fields",
          first[step],
          second[step]);
    }
  }

  private static double[] follow(Metric metric, int size, Trial trial) {
    ScriptedRun run = new ScriptedRun(size);
    double[] numbers = new double[STEPS];
    try {
      for (int n = 0; n < STEPS; n++) {
        double[] before = run.point().clone();
        trial.given("iteration = {}, point = {}", n, before);
        numbers[n] = metric.measure(run);
        require(Arrays.equals(before, run.point()), "the point became {}", (Object) run.point());
        run.advance();
      }
    } catch (InputException e) {
      throw new Trial.Inapplicable("it refuses the kit's problem: " + e.getMessage());
    }
    return numbers;
  }
}
