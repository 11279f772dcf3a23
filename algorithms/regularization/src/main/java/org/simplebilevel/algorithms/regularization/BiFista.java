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

/** Boţ, Chenchene, Csetnek and Hulett's accelerated diagonal method. */
@Component(
    name = "bi-fista",
    summary = "Bi-FISTA: accelerated proximal gradient steps on f + g + w_k h, with w_k falling",
    details =
        "y = x + (1 - alpha/(k + k1 + 1)) (x - x_prev), then a proximal gradient step from y with"
            + " w_k = scale/(k + k2 + 1)^exponent.")
record BiFista(
    @Param(orElse = "4", doc = "damps the inertia; above 3") double alpha,
    @Param(orElse = "auto", doc = Docs.SCALE) OptionalDouble scale,
    @Param(orElse = "1.5", doc = "delta: how fast the weight falls, in (0, 2)") double exponent,
    @Param(orElse = "1", doc = "shifts the inertia; at least 0") double k1,
    @Param(orElse = "1", doc = "shifts the weights; at least 0") double k2,
    @Param(orElse = "auto", doc = "in (0, 1/(L + w_0 Lh)]; auto is 0.95 of that")
        Optional<StepRule> step,
    @Param(orElse = "false", doc = UNCHECKED) boolean unchecked)
    implements Method {
  BiFista {
    Require.positive("alpha", alpha);
    Require.nonnegative("exponent", exponent);
    Require.nonnegative("k1", k1);
    Require.nonnegative("k2", k2);
  }

  @Override
  public Step prepare(Run run) {
    run.assume(alpha > 3, "alpha", alpha, "above 3");
    run.assume(exponent > 0 && exponent < 2, "exponent", exponent, "in (0, 2)");
    ProxStep p = run.proxStep(step);
    double c = run.scale(scale);
    double t = run.settleStep(p, 0.95, c / Math.pow(k2 + 1, exponent));
    Acceleration x = new Acceleration(run.iterate());
    run.report(x.iterate());
    run.allowMoves(x);
    return k -> {
      p.apply(x.from(), c / Math.pow(k + k2 + 1, exponent), t, x.next());
      x.advance(1 - alpha / ((k + 1) + k1 + 1));
    };
  }
}
