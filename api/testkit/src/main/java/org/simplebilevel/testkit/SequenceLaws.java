package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.StepSchedule;

/** The promises of schedules and inertia rules. */
final class SequenceLaws {
  private static final int RUN_LENGTH = 300;

  /** Far enough for a square to overflow an int, and near enough for a recurrence. */
  private static final List<Long> TERMS =
      LongStream.concat(
              LongStream.rangeClosed(1, RUN_LENGTH),
              LongStream.of(1_291, 46_341, 65_536, 100_000, 3_000_000))
          .boxed()
          .toList();

  private static final double[] MOVES = {0, 1, 0.25, 1e-300, 1e-8, 1e8, 0};
  private static final double[] WEIGHTS = {1, 0.5, 1e-3, 1e-12, 0};

  private SequenceLaws() {}

  static void addForSchedules(Suite<Supplier<StepSchedule>> suite) {
    suite
        .law("every term is finite and at least 0", SequenceLaws::hasUsableTerms)
        .law("a term is the same whenever it is asked for", SequenceLaws::ignoresOrder);
    ThreadLaws.addForRules(suite, (schedule, size, run) -> schedule.at(run + 1L));
  }

  static void addForInertia(Suite<Supplier<InertiaRule>> suite) {
    suite
        .law("theta is finite and at least 0", (fresh, size, trial) -> thetas(fresh.get(), trial))
        .law("two runs get the same thetas", SequenceLaws::repeats);
    ThreadLaws.addForRules(suite, (rule, size, run) -> rule.theta(state(run + 1L)));
  }

  private static void hasUsableTerms(Supplier<StepSchedule> fresh, int size, Trial trial) {
    StepSchedule schedule = fresh.get();
    for (long n : TERMS) {
      trial.given("n = {}", n);
      double term = schedule.at(n);
      require(term >= 0 && Double.isFinite(term), "the term is {}", term);
    }
  }

  private static void ignoresOrder(Supplier<StepSchedule> fresh, int size, Trial trial) {
    StepSchedule inOrder = fresh.get();
    double[] terms = LongStream.rangeClosed(1, RUN_LENGTH).mapToDouble(inOrder::at).toArray();
    for (StepSchedule schedule : List.of(inOrder, fresh.get())) {
      for (int n : new int[] {2, 2, 1, 7, RUN_LENGTH, 3}) {
        trial.given("n = {}", n);
        double again = schedule.at(n);
        require(
            Double.compare(again, terms[n - 1]) == 0,
            "the term is {} when asked for in order, but {} out of order",
            terms[n - 1],
            again);
      }
    }
  }

  private static void repeats(Supplier<InertiaRule> fresh, int size, Trial trial) {
    List<Double> first = thetas(fresh.get(), trial);
    List<Double> second = thetas(fresh.get(), trial);
    for (int k = 0; k < first.size(); k++) {
      trial.given("{}", state(TERMS.get(k)));
      require(
          first.get(k).equals(second.get(k)),
          "theta is {} in one run, but {} in the next",
          first.get(k),
          second.get(k));
    }
  }

  private static List<Double> thetas(InertiaRule rule, Trial trial) {
    List<Double> thetas = new ArrayList<>();
    for (long n : TERMS) {
      trial.given("{}", state(n));
      double theta = rule.theta(state(n));
      require(theta >= 0 && Double.isFinite(theta), "theta is {}", theta);
      thetas.add(theta);
    }
    return thetas;
  }

  private static State state(long n) {
    return new State(
        n,
        MOVES[(int) ((n - 1) % MOVES.length)],
        WEIGHTS[(int) ((n - 1) % WEIGHTS.length)],
        (n - 1.0) / (n + 2));
  }

  private record State(long iteration, double moveLength, double outerWeight, double published)
      implements InertiaRule.State {}
}
