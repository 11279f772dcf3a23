package org.simplebilevel.algorithms.regularization;

import java.util.Optional;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.StepRule;

/** Chen, Shi, Jiang and Wang's penalty-based method: {@link ApbApg} with one stage. */
@Component(
    name = "pb-apg",
    summary = "PB-APG: minimizes h + gamma (f + g) by greedy FISTA; biased at every gamma",
    examples = "pb-apg(gamma=1e3, strongly-convex=true)")
record PbApg(
    @Param(orElse = "1e5", doc = Docs.GAMMA) double gamma,
    @Param(orElse = "1e-10", doc = Docs.TOLERANCE) double tolerance,
    @Param(orElse = "false", doc = Docs.STRONGLY_CONVEX) boolean stronglyConvex,
    @Param(orElse = "auto", doc = Docs.GREEDY_STEP) Optional<StepRule> step)
    implements Method {
  @Override
  public Step prepare(Run run) {
    return new ApbApg(gamma, tolerance, stronglyConvex, step, 1, 1, 1).prepare(run);
  }
}
