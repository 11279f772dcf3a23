package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;

/** The promises of a stopping rule, tried on a scripted run that goes to the solution. */
final class StopLaws {
  private static final int STEPS = 2000;

  private StopLaws() {}

  static void addTo(Suite<Supplier<StoppingRule>> suite) {
    suite
        .law(
            "gives a reason, and leaves the point unchanged",
            (fresh, size, trial) -> follow(fresh.get(), size, trial, false))
        .law(
            "fractionDone rises from 0 to 1, where the rule fires",
            (fresh, size, trial) -> follow(fresh.get(), size, trial, true))
        .law("two runs stop at the same step, with or without a progress bar", StopLaws::repeats);
    ThreadLaws.addForRules(
        suite, (rule, size, run) -> rule.check(ScriptedRun.after(run, size)).isPresent() ? 1 : 0);
  }

  private static void repeats(Supplier<StoppingRule> fresh, int size, Trial trial) {
    long first = follow(fresh.get(), size, trial, false);
    long second = follow(fresh.get(), size, trial, false);
    require(
        first == second,
        "one run took {} steps and the next {}; keep no state in static fields",
        first,
        second);
    long watched = follow(fresh.get(), size, trial, true);
    require(
        first == watched, "a run takes {} steps, but {} if fractionDone is called", first, watched);
  }

  /** Returns the number of steps that the rule allows. */
  private static long follow(StoppingRule rule, int size, Trial trial, boolean watched) {
    ScriptedRun run = new ScriptedRun(size);
    try {
      trial.given("before the first step");
      OptionalDouble done = watched ? rule.fractionDone(run) : OptionalDouble.empty();
      for (int n = 1; n <= STEPS; n++) {
        run.advance();
        double[] before = run.point().clone();
        trial.given("iteration = {}, seconds = {}, point = {}", n, run.seconds(), before);
        Optional<Stop> stop = rule.check(run);
        require(stop != null, "check returned null; return Optional.empty() to go on");
        done = watched ? nextFraction(done, rule.fractionDone(run), stop.isPresent()) : done;
        require(Arrays.equals(before, run.point()), "the point became {}", (Object) run.point());
        if (stop.isPresent()) {
          require(!stop.get().reason().isBlank(), "the reason is blank");
          break;
        }
      }
      return run.iteration();
    } catch (InputException e) {
      throw new Trial.Inapplicable("it refuses the kit's problem: " + e.getMessage());
    }
  }

  private static OptionalDouble nextFraction(
      OptionalDouble before, OptionalDouble now, boolean fired) {
    require(now.isPresent() || before.isEmpty(), "fractionDone was present and is now empty");
    double fraction = now.orElse(0);
    require(fraction >= 0 && fraction <= 1, "fractionDone is {}", fraction);
    require(
        fraction >= before.orElse(0),
        "fractionDone fell from {} to {}",
        before.orElse(0),
        fraction);
    require(fraction < 1 || fired, "fractionDone is 1, but the rule does not fire");
    return now;
  }
}
