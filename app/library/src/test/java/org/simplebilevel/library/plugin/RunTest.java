package org.simplebilevel.library.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.step.ProxStep;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.ability.Movable;

/** What a method's author may do with a run, beyond the guide's examples. */
class RunTest {
  /** L is 4. */
  private static SolveRequest request(String penalty, String outer) {
    return SolveRequest.of(
        Bilevel.problem(new double[][] {{2, 0, 0}}, new double[] {1})
            .penalty(penalty)
            .outer(outer)
            .build());
  }

  private static SolveRequest lifted() {
    return request("l2-ball", "total-variation+squared-norm");
  }

  @Test
  void askingForAStepLengthDoesNotDetachTheIterate() {
    Method method =
        run -> {
          double[] x = run.iterate();
          return k -> x[0] = run.safeStep(6);
        };
    Iteration run = method.start(lifted());

    run.step();

    assertThat(run.point()).containsExactly(new double[] {1.0 / (4 + 6), 0, 0}, within(1e-6));
  }

  @Test
  void liftingAfterAllocatingSaysWhatToReorder() {
    Method method =
        run -> {
          double[] x = run.iterate();
          ProxStep p = run.proxStep(Optional.empty());
          return k -> p.apply(x, 1, 0.1, x);
        };

    assertThatThrownBy(() -> method.start(lifted()))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("before iterate");
  }

  @Test
  void aMirrorMethodIsMovedOnlyWithinTheInterior() {
    Method method =
        run -> {
          run.mirrorStep();
          run.allowMoves();
          return k -> {};
        };
    Movable moves =
        method.start(request("simplex", "squared-norm")).ability(Movable.class).orElseThrow();

    moves.moveTo(new double[] {0.5, 0.25, 0.25});
    moves.moveTo(new double[] {1.5, -0.25, -0.25});
    moves.moveTo(new double[] {1, 0, 0});

    assertThat(moves.iterate()).containsExactly(0.5, 0.25, 0.25);
  }

  /** The gradient at 0 is (-2, 0, 0), so the first step has the length 1/(4 sqrt 5). */
  @Test
  void eachRunHasItsOwnMemoryInAStepRule() {
    Optional<StepRule> rule = Optional.of(new AdaGrad());
    Method method =
        run -> {
          ProxStep p = run.proxStep(rule);
          double[] x = run.iterate();
          return k -> p.apply(x, 0, 0.25, x);
        };

    for (int again = 0; again < 2; again++) {
      Iteration run = method.start(request("zero", "squared-norm"));
      run.step();

      assertThat(run.point()[0]).isCloseTo(0.5 / Math.sqrt(5), within(1e-12));
    }
  }
}
