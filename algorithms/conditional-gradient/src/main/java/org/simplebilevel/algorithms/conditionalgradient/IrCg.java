package org.simplebilevel.algorithms.conditionalgradient;

import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;

/** Giang-Tran, Ho-Nguyen and Lee's iteratively regularized conditional gradient method. */
@Component(
    name = "ir-cg",
    summary = "IR-CG: conditional gradient steps on f + w_k h, averaged",
    details =
        "w_k = scale/(k+1)^exponent, x+ = x + 2/(k+2) (s - x), where s minimizes (grad f + w_k grad"
            + " h)'s. It needs a compact set and a smooth h, but neither projections nor constants.")
record IrCg(
    @Param(orElse = "auto", doc = RegularizedSteps.SCALE) OptionalDouble scale,
    @Param(orElse = "0.5", doc = "p: how fast the weight falls, in (0, 1)") double exponent,
    @Param(orElse = "false", doc = UNCHECKED) boolean unchecked)
    implements Method {
  @Override
  public Step prepare(Run run) {
    run.assume(exponent > 0 && exponent < 1, "exponent", exponent, "in (0, 1)");
    return new RegularizedSteps(
        run, Estimate.exact(run.f(), run), Estimate.exact(run.h(), run), scale, exponent, 0);
  }
}
