package org.simplebilevel.algorithms.bisection;

import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.oracle.PlainFista;
import org.simplebilevel.operators.oracle.SublevelProx;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;

/** Zhang, Chen, Xu and Zhang's functionally constrained method. */
@Component(
    name = "fc-bio",
    summary = "FC-BiO: bisects on c, minimizing max(h - c, F) over the set",
    details =
        "F = (eps_h/eps_f)(f - f(x_f)), and a level is accepted if the maximum falls to eps_h/2. It"
            + " needs a set. With diameter and slope it takes the nonsmooth form, which any h suits.")
record FcBio(
    @Param(orElse = "450", doc = Levels.STEPS) int steps,
    @Param(orElse = "1000", doc = Levels.WARM_UP) int warmUp,
    @Param(orElse = "1e-6", doc = Levels.INNER_TOLERANCE) double innerTolerance,
    @Param(orElse = "1e-6", doc = Levels.OUTER_TOLERANCE) double outerTolerance,
    @Param(orElse = "auto", doc = "a lower bound on h*; auto is the least h on the set")
        OptionalDouble lower,
    @Param(orElse = "auto", doc = "D, the set's diameter, for the nonsmooth form")
        OptionalDouble diameter,
    @Param(orElse = "auto", doc = "G, a bound on the subgradients, for the nonsmooth form")
        OptionalDouble slope)
    implements Method {
  FcBio {
    Require.atLeast("steps", steps, 1);
    Require.atLeast("warm-up", warmUp, 0);
    Require.positive("inner-tolerance", innerTolerance);
    Require.positive("outer-tolerance", outerTolerance);
    lower.ifPresent(value -> Require.finite("lower", value));
    diameter.ifPresent(value -> Require.positive("diameter", value));
    slope.ifPresent(value -> Require.positive("slope", value));
    if (diameter.isPresent() != slope.isPresent()) {
      throw new InputException("the nonsmooth form needs both diameter and slope");
    }
  }

  @Override
  public Step prepare(Run run) {
    ProxOperator set = run.set();
    boolean smooth = diameter.isEmpty();
    if (smooth && run.problem().outerProx().isPresent()) {
      throw run.refusal(
          "a smooth outer function, unless diameter and slope are given", "bisec-bio");
    } else if (smooth) {
      run.requireConstants();
    }
    double[] start = Levels.warmedUp(run, warmUp);
    Maximum maximum = new Maximum(run, start, innerTolerance, outerTolerance);
    Levels.Search search =
        smooth
            ? new AcceleratedMaximum(maximum, set, start)
            : new AveragedMaximum(
                maximum,
                set,
                start,
                diameter.getAsDouble() / (slope.getAsDouble() * Math.sqrt(steps)));
    return new Levels(
        run, search, lower.orElseGet(() -> lowest(run, set)), steps, outerTolerance / 2);
  }

  private double lowest(Run run, ProxOperator set) {
    BilevelProblem problem = run.problem();
    if (SublevelProx.suits(problem)) {
      return new SublevelProx(problem, run.notes()).lowestLevel();
    } else if (problem.outerProx().isPresent()) {
      throw run.refusal("lower=..., a lower bound on this outer function", "bi-fista");
    }
    PlainFista descent =
        new PlainFista(run.h(), set, 1 / Scales.outerCurvature(problem), run.iterate());
    return problem.outerValue(descent.after(Math.max(warmUp, steps), run::isCancelled));
  }
}
