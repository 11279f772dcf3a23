package org.simplebilevel.algorithms.regularization;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.step.ProxStep;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.StepSchedule;

/** Solodov's explicit descent method. */
@Component(
    name = "solodov",
    summary = "Solodov's descent: projected gradient steps on f + w_n h, with an Armijo search",
    details =
        "w_n = scale * weights(n). Each step tries step, step/2, ... until F = f + w_n h falls by"
            + " theta times its slope. It needs a set and a smooth h, but no constants.")
record Solodov(
    @Param(orElse = "harmonic", doc = "should tend to 0, with a divergent sum")
        StepSchedule weights,
    @Param(orElse = "auto", doc = Docs.SCALE) OptionalDouble scale,
    @Param(orElse = "auto", doc = "the first trial of every step; auto is 10/L")
        Optional<StepRule> step,
    @Param(orElse = "0.98", doc = "the share of the slope that F must fall by, in (0, 1)")
        double theta)
    implements Method {
  private static final int MOST_HALVINGS = 60;

  Solodov {
    Require.that(theta > 0 && theta < 1, "theta", theta, "in (0, 1)");
  }

  @Override
  public Step prepare(Run run) {
    run.set();
    run.h();
    Regularized problem = run.regularized();
    ProxStep p = new ProxStep(problem, step, run.notes());
    double factor = run.scale(scale);
    double first = run.notes().detail("step", p.givenOr(10 / run.lipschitz()));
    double[] x = run.iterate();
    double[] z = run.vector();
    run.allowMoves();
    return k -> {
      double w = factor * Steps.checkedTerm("weights", k + 1, weights.at(k + 1));
      double t = p.begin(x, w, first);
      p.take(t, z);
      for (int j = 0;
          j < MOST_HALVINGS && !(problem.value(z, w) <= p.value() + theta * p.slopeTo(z));
          j++) {
        t /= 2;
        p.take(t, z);
      }
      Steps.copy(z, x);
    };
  }
}
