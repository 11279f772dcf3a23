package org.simplebilevel.algorithms.conditionalgradient;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;

/** Giang-Tran, Shafiee and Ho-Nguyen's form of {@link IrCg} for finite sums. */
@Component(
    name = "ir-fscg",
    summary = "IR-FSCG: ir-cg with a full gradient every q steps, and samples of q rows between",
    details =
        "E_k = G_k(x_k) + E_{k-1} - G_k(x_{k-1}). The first q steps have the length log(q)/q and one"
            + " weight. The run's seed picks the rows. An h that is a finite sum is sampled too.")
record IrFscg(
    @Param(orElse = "auto", doc = RegularizedSteps.SCALE) OptionalDouble scale,
    @Param(orElse = "0.5", doc = "p: how fast the weight falls, in (0, 1)") double exponent,
    @Param(orElse = "auto", doc = "q, from 1 to 10 million; auto is the root of the number of rows")
        Optional<Integer> batch,
    @Param(orElse = "false", doc = UNCHECKED) boolean unchecked)
    implements Method {
  @Override
  public Step prepare(Run run) {
    run.assume(exponent > 0 && exponent < 1, "exponent", exponent, "in (0, 1)");
    run.linearMinimizer();
    int q = batch.orElse((int) Math.sqrt(run.termsOfF().terms()));
    run.notes().detail("batch", Integer.toString(q));
    Estimate inner = Estimate.sampled(run.f(), "f", q, q, run);
    Estimate outer = Estimate.sampled(run.h(), "h", q, q, run);
    return new RegularizedSteps(run, inner, outer, scale, exponent, q);
  }
}
