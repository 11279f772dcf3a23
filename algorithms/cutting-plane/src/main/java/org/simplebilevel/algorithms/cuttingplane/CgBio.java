package org.simplebilevel.algorithms.cuttingplane;

import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.oracle.CutMinimizer;
import org.simplebilevel.operators.oracle.PlainFista;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.ability.LinearMinimizer;

/** Jiang, Abolfazli, Mokhtari and Yazdandoost Hamedani's conditional gradient method. */
@Component(
    name = "cg-bio",
    summary = "CG-BiO: conditional gradient steps on h, over the set cut by a plane of f",
    details =
        "From a warm-up point x_0: s minimizes grad h(x)'s subject to grad f(x)'(s - x) <= f(x_0) -"
            + " f(x), and x+ = x + 2/(k + shift) (s - x). It needs a compact set and a smooth h.")
record CgBio(
    @Param(orElse = "2", doc = "shifts the steps; at least 2") double shift,
    @Param(orElse = "1000", doc = "the steps on f that find x_0, at least 0") int warmUp,
    @Param(orElse = "1e-6", doc = "eps_f, in the units of f; at least 0") double innerTolerance,
    @Param(orElse = "1e-6", doc = "eps_h, in the units of h; at least 0") double outerTolerance)
    implements Method {
  CgBio {
    Require.that(shift >= 2 && Double.isFinite(shift), "shift", shift, "finite and at least 2");
    Require.atLeast("warm-up", warmUp, 0);
    Require.nonnegative("inner-tolerance", innerTolerance);
    Require.nonnegative("outer-tolerance", outerTolerance);
  }

  @Override
  public Step prepare(Run run) {
    LinearMinimizer set = run.linearMinimizer();
    SmoothFunction f = run.f();
    SmoothFunction h = run.h();
    double[] x = run.iterate();
    warmUp(run, set, x);
    double level = f.value(x);
    CutMinimizer cut = new CutMinimizer(set, x.length);
    double[] u = run.vector();
    double[] d = run.vector();
    double[] s = run.vector();
    run.allowMoves();
    return k -> {
      double excess = f.gradient(x, u) - level;
      h.gradient(x, d);
      cut.minimize(d, u, Vectors.dot(u, x) - excess, s);
      if (Vectors.dot(d, x) - Vectors.dot(d, s) <= outerTolerance && excess <= innerTolerance / 2) {
        run.finish(
            "both gaps are within their tolerances, the inner one above that of the warm-up");
      } else {
        Steps.combine(1 - 2 / (k + shift), x, 2 / (k + shift), s, x);
      }
    };
  }

  /** FISTA where it can run, and else conditional gradient steps, as the authors take them. */
  private void warmUp(Run run, LinearMinimizer set, double[] x) {
    SmoothFunction f = run.f();
    if (f.lipschitz().isPresent()
        && run.problem().penalty().ability(IterativeProx.class).isEmpty()) {
      Steps.copy(
          new PlainFista(f, run.g(), 1 / run.lipschitz(), x).after(warmUp, run::isCancelled), x);
      return;
    }
    run.notes().detail("warm-up", "conditional gradients");
    double[] u = run.vector();
    double[] s = run.vector();
    for (int k = 0; k < warmUp && !run.isCancelled(); k++) {
      f.gradient(x, u);
      set.minimize(u, s);
      if (Vectors.dot(u, x) - Vectors.dot(u, s) <= innerTolerance / 2) {
        return;
      }
      Steps.combine(1 - 2.0 / (k + 2), x, 2.0 / (k + 2), s, x);
    }
  }
}
