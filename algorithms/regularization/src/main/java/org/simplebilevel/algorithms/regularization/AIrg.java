package org.simplebilevel.algorithms.regularization;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.step.ProxStep;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.WeightedMean;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;

/** Kaushik and Yousefian's averaged, iteratively regularized gradient method. */
@Component(
    name = "a-irg",
    summary = "a-IRG: projected subgradient steps on f + w_k h, averaged",
    details =
        "t_k = step/sqrt(k+1), w_k = scale/(k+1)^exponent, x+ = proj(x - t_k (grad f + w_k grad h))."
            + " It reports the mean of the iterates with the weights t_k^averaging. It needs a set.")
record AIrg(
    @Param(orElse = "auto", doc = "t_0; auto is 1/L") Optional<StepRule> step,
    @Param(orElse = "auto", doc = Docs.SCALE) OptionalDouble scale,
    @Param(orElse = "0.25", doc = "b: how fast the weight falls, in (0, 1/2)") double exponent,
    @Param(orElse = "0.5", doc = "r: the power of the steps that weighs the mean, in [0, 1)")
        double averaging,
    @Param(orElse = "true", doc = "reports the mean, and not the last iterate") boolean mean,
    @Param(orElse = "false", doc = UNCHECKED) boolean unchecked)
    implements Method {
  @Override
  public Step prepare(Run run) {
    run.assume(
        exponent > 0 && exponent < 0.5,
        "exponent",
        Require.nonnegative("exponent", exponent),
        "in (0, 1/2)");
    run.assume(
        averaging >= 0 && averaging < 1,
        "averaging",
        Require.finite("averaging", averaging),
        "in [0, 1)");
    run.set();
    BilevelProblem sloped = run.problem().toBuilder().outer(run.subgradientsOfH()).build();
    ProxStep p = new ProxStep(new Regularized(sloped, run.notes()), step, run.notes());
    if (p.isRuled() && run.problem().outerProx().isPresent()) {
      run.notes()
          .diagnose(
              "may-stall",
              "a step rule takes the kinks of h for curvature, and can shrink the step to nothing;"
                  + " give a number as the step");
    }
    double t0 = run.notes().detail("step", p.givenOr(1 / run.lipschitz()));
    double w0 = run.scale(scale);
    double[] x = run.iterate();
    WeightedMean average = new WeightedMean(x.length);
    average.add(1, x);
    run.report(mean ? average.mean() : x);
    run.allowMoves(average::forget);
    return k -> {
      p.apply(x, w0 / Math.pow(k + 1.0, exponent), t0 / Math.sqrt(k + 1.0), x);
      average.add(Math.pow(k + 2.0, -averaging / 2), x); // (t_{k+1} / t_0)^r
    };
  }
}
