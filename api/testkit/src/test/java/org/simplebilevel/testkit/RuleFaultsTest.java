package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;

class RuleFaultsTest {
  private static List<Check> schedule(StepSchedule schedule) {
    return Checks.of(StepSchedule.class, fixture -> schedule);
  }

  private static List<Check> inertia(InertiaRule rule) {
    return Checks.of(InertiaRule.class, fixture -> rule);
  }

  private static List<Check> stop(StoppingRule rule) {
    return Checks.of(StoppingRule.class, fixture -> rule);
  }

  private static List<Check> tenSteps(ToDoubleFunction<Progress> fraction) {
    return stop(
        new StoppingRule() {
          @Override
          public Optional<Stop> check(Progress progress) {
            return Optional.of(Stop.because("ten steps"))
                .filter(stop -> progress.iteration() >= 10);
          }

          @Override
          public OptionalDouble fractionDone(Progress progress) {
            return OptionalDouble.of(fraction.applyAsDouble(progress));
          }
        });
  }

  @Test
  void correctOnesPass() {
    assertSound(schedule(n -> 1.0 / n));
    assertSound(
        inertia(
            state ->
                state.moveLength() == 0
                    ? 0.5
                    : Math.min(0.5, state.outerWeight() / state.moveLength())));
    assertSound(tenSteps(progress -> progress.iteration() / 10.0));
    assertSound(stop(progress -> Optional.empty()));
  }

  @Test
  void faultySchedules() {
    assertThat(assertCaught(schedule(n -> 1 / Math.log(n)), "finite")).endsWith("n = 1");
    assertCaught(schedule(n -> 1.0 / ((int) n * (int) n)), "at least 0");
    AtomicLong calls = new AtomicLong();
    assertCaught(schedule(n -> 1.0 / calls.incrementAndGet()), "the same");
  }

  @Test
  void faultyInertia() {
    assertThat(
            assertCaught(
                inertia(state -> Math.min(0.5, state.outerWeight() / state.moveLength())),
                "finite"))
        .contains("moveLength=0.0", "outerWeight=0.0");
    assertCaught(inertia(state -> (state.iteration() - 2.0) / state.iteration()), "at least 0");
    assertCaught(inertia(state -> Math.random()), "same thetas");
  }

  @Test
  void faultyStoppingRules() {
    assertCaught(stop(progress -> null), "gives a reason");
    assertCaught(stop(progress -> Optional.of(Stop.because(""))), "gives a reason");
    assertCaught(
        stop(
            progress -> {
              progress.point()[0] = 0;
              return Optional.empty();
            }),
        "point unchanged");
    AtomicLong calls = new AtomicLong();
    assertCaught(
        stop(
            progress ->
                Optional.of(Stop.because("counted")).filter(stop -> calls.incrementAndGet() > 5)),
        "same step");
  }

  @Test
  void faultyFractions() {
    assertCaught(tenSteps(progress -> progress.iteration() * 10.0), "fractionDone");
    assertCaught(tenSteps(progress -> 1 - progress.iteration() / 10.0), "fractionDone");
    assertCaught(tenSteps(progress -> Math.min(1, progress.iteration() / 5.0)), "fractionDone");
  }
}
