package org.simplebilevel.algorithms.conditionalgradient;

import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;

/** Giang-Tran, Shafiee and Ho-Nguyen's stochastic form of {@link IrCg}. */
@Component(
    name = "ir-scg",
    summary = "IR-SCG: ir-cg with recursive estimates of the gradients from sampled rows",
    details =
        "E_k = G_k(x_k) + (1 - t_k)(E_{k-1} - G_k(x_{k-1})). The run's seed picks the rows. An h that"
            + " is a finite sum is sampled too.")
record IrScg(
    @Param(orElse = "auto", doc = RegularizedSteps.SCALE) OptionalDouble scale,
    @Param(orElse = "0.25", doc = "p: how fast the weight falls, in (0, 1/2)") double exponent,
    @Param(orElse = "1", doc = "the rows in each sample, from 1 to 10 million") int batch,
    @Param(orElse = "false", doc = UNCHECKED) boolean unchecked)
    implements Method {
  @Override
  public Step prepare(Run run) {
    run.assume(exponent > 0 && exponent < 0.5, "exponent", exponent, "in (0, 1/2)");
    run.linearMinimizer();
    run.termsOfF();
    Estimate inner = Estimate.sampled(run.f(), "f", batch, 0, run);
    Estimate outer = Estimate.sampled(run.h(), "h", batch, 0, run);
    return new RegularizedSteps(run, inner, outer, scale, exponent, 0);
  }
}
