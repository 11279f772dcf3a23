package org.simplebilevel.algorithms.cuttingplane;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.oracle.TwoHalfSpaces;
import org.simplebilevel.operators.step.InnerStep;
import org.simplebilevel.operators.step.ProxSums;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;

/** Beck and Sabach's minimal norm gradient method. */
@Component(
    name = "mng",
    summary = "MNG: minimizes h over two half-spaces that hold all inner minimizers",
    details =
        "From the free minimizer of h: y = prox_{step g}(x - step grad f(x)), e = (x - y)/beta, and x+"
            + " minimizes h(z) with e'(x - z) >= ‖e‖² and grad h(x)'(z - x) >= 0. It reports y. It"
            + " needs a smooth, strongly convex h, and amplifies rounding.")
record Mng(
    @Param(orElse = "auto", doc = "in (0, 1/L]; auto is 1/L") Optional<StepRule> step,
    @Param(orElse = "auto", doc = "at least 4/3, or 1 if there is no penalty; auto is 4/3")
        OptionalDouble beta,
    @Param(orElse = "false", doc = UNCHECKED) boolean unchecked)
    implements Method {
  @Override
  public Step prepare(Run run) {
    SmoothFunction h = run.h();
    if (h.strongConvexity() == 0 || h.lipschitz().isEmpty()) {
      throw run.refusal("a strongly convex outer function with a Lipschitz constant", "ada-bim");
    }
    double[] x = run.iterate();
    double b = Require.positive("beta", beta.orElse(4.0 / 3));
    boolean free = ProxSums.isZero(run.g(), x.length);
    run.assume(b >= (free ? 1 : 4.0 / 3 - 1e-3), "beta", b, free ? "at least 1" : "at least 4/3");
    InnerStep inner =
        new InnerStep(run.problem(), step, InnerStep.Range.UP_TO_ONE_OVER_L, run.notes());
    TwoHalfSpaces outer = new TwoHalfSpaces(h, x.length);
    outer.minimize(x);
    double[] y = run.report(run.vector());
    double[] e = run.vector();
    double[] downhill = run.vector();
    inner.apply(x, y);
    return k -> {
      Steps.combine(1, x, -1, y, e);
      Steps.scale(1 / b, e, e);
      h.gradient(x, downhill);
      // At the free minimizer the gradient is 0 but for rounding, whose direction would cut.
      Steps.scale(k == 0 ? 0 : -1, downhill, downhill);
      outer.minimize(e, -Vectors.dot(e, e), downhill, 0, x);
      inner.apply(x, y);
    };
  }
}
