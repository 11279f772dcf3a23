package org.simplebilevel.algorithms.regularization;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.step.Acceleration;
import org.simplebilevel.operators.step.ProxStep;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;

/** Samadi, Burbano and Yousefian's regularized accelerated proximal method. */
@Component(
    name = "r-apm",
    summary = "R-APM: budget steps of FISTA on f + g + w h, with w = scale/(budget + 1)",
    details = "This is tikhonov without restarts. It ends after its budget, with the bias of w.",
    examples = "r-apm(budget=500)")
record RApm(
    @Param(orElse = "10000", doc = "K: the number of steps, at least 1") long budget,
    @Param(orElse = "auto", doc = Docs.SCALE) OptionalDouble scale,
    @Param(orElse = "auto", doc = "in (0, 1/(L + w Lh)]; auto is that bound")
        Optional<StepRule> step,
    @Param(orElse = "false", doc = UNCHECKED) boolean unchecked)
    implements Method {
  RApm {
    Require.that(budget >= 1, "budget", (double) budget, "at least 1");
  }

  @Override
  public Step prepare(Run run) {
    ProxStep p = run.proxStep(step);
    double w = run.notes().detail("weight", run.scale(scale) / (budget + 1.0));
    double t = run.settleStep(p, 1, w);
    Acceleration x = new Acceleration(run.iterate());
    run.report(x.iterate());
    run.allowMoves(x);
    return k -> {
      p.apply(x.from(), w, t, x.next());
      x.advance();
      if (k + 1 == budget) {
        run.finish("took its budget of " + budget + " steps, at a weight that biases the point");
      }
    };
  }
}
