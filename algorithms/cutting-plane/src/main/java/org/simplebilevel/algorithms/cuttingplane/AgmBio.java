package org.simplebilevel.algorithms.cuttingplane;

import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.oracle.CutProjection;
import org.simplebilevel.operators.oracle.PlainFista;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;

/** Cao, Jiang, Yazdandoost Hamedani and Mokhtari's accelerated gradient method. */
@Component(
    name = "agm-bio",
    summary = "AGM-BiO: accelerated gradient steps on h, projected on the set cut by a plane of f",
    details =
        "The cut is grad f(y)'(z - y) <= f_k - f(y), where f_k comes from FISTA on f, run alongside."
            + " It needs a set and a smooth h. With gamma=1 it can stall unless the set is compact.",
    examples = "agm-bio(gamma=auto)")
record AgmBio(
    @Param(
            orElse = "1",
            doc =
                "scales the steps, in (0, 1]; auto is 1/(2 (L/Lh) budget^((2 order - 2)/(2 order - 1)) + 2)")
        OptionalDouble gamma,
    @Param(orElse = "10000", doc = "K: the steps that gamma=auto plans for, at least 1")
        long budget,
    @Param(orElse = "2", doc = "r: the order of growth of f that gamma=auto assumes, at least 1")
        double order,
    @Param(orElse = "false", doc = UNCHECKED) boolean unchecked)
    implements Method {
  AgmBio {
    gamma.ifPresent(value -> Require.positive("gamma", value));
    Require.that(budget >= 1, "budget", (double) budget, "at least 1");
    Require.that(order >= 1 && Double.isFinite(order), "order", order, "finite and at least 1");
  }

  @Override
  public Step prepare(Run run) {
    ProxOperator set = run.set();
    SmoothFunction f = run.f();
    SmoothFunction h = run.h();
    run.requireConstants();
    double unit = settleGamma(run) / (4 * Scales.outerCurvature(run.problem()));
    double[] x = run.iterate();
    double[] z = x.clone();
    double[] y = run.vector();
    double[] u = run.vector();
    double[] v = run.vector();
    PlainFista alongside = new PlainFista(f, set, 1 / run.lipschitz(), x);
    CutProjection cut = new CutProjection(set, x.length);
    return k -> {
      double a = unit * (k + 1);
      double share = 2.0 / (k + 2); // a / (A_k + a)
      Steps.combine(1 - share, x, share, z, y);
      double excess = f.gradient(y, u) - f.value(alongside.point());
      h.gradient(y, v);
      Steps.combine(1, z, -a, v, v);
      cut.project(v, u, Vectors.dot(u, y) - excess, z);
      Steps.combine(1 - share, x, share, z, x);
      alongside.step();
    };
  }

  private double settleGamma(Run run) {
    double planned = Math.pow((double) budget, (2 * order - 2) / (2 * order - 1));
    double chosen =
        gamma.orElseGet(() -> 1 / (2 * Scales.balancedWeight(run.problem()) * planned + 2));
    run.assume(chosen <= 1, "gamma", chosen, "in (0, 1]");
    if (gamma.isPresent() && !run.hasLinearMinimizer()) {
      run.notes()
          .diagnose(
              "may-stall",
              "the set is not known to be compact, so the method can stall at this gamma; try gamma=auto");
    }
    return run.notes().detail("gamma", chosen);
  }
}
