package org.simplebilevel.algorithms.bisection;

import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.oracle.SublevelProx;
import org.simplebilevel.operators.step.Acceleration;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;

/** Wang, Shi and Jiang's bisection method. */
@Component(
    name = "bisec-bio",
    summary = "Bisec-BiO: bisects on c, minimizing f + g subject to h <= c by FISTA",
    details =
        "A level is accepted if f + g comes within eps_f/2 of its value at the warm-up point. A level"
            + " that gets too few steps is lost for good. It needs the prox of g on sublevel sets of h.")
record BisecBio(
    @Param(orElse = "400", doc = Levels.STEPS) int steps,
    @Param(orElse = "1000", doc = Levels.WARM_UP) int warmUp,
    @Param(orElse = "1e-9", doc = Levels.INNER_TOLERANCE) double innerTolerance,
    @Param(orElse = "1e-6", doc = Levels.OUTER_TOLERANCE) double outerTolerance,
    @Param(orElse = "auto", doc = "a lower bound on h*; auto is the least h on the domain of g")
        OptionalDouble lower)
    implements Method {
  BisecBio {
    Require.atLeast("steps", steps, 1);
    Require.atLeast("warm-up", warmUp, 0);
    Require.positive("inner-tolerance", innerTolerance);
    Require.positive("outer-tolerance", outerTolerance);
    lower.ifPresent(value -> Require.finite("lower", value));
  }

  @Override
  public Step prepare(Run run) {
    run.regularized();
    if (!SublevelProx.suits(run.problem())) {
      throw run.refusal(
          "the prox of the penalty on sublevel sets of h, which is known if h's smooth part is"
              + " strongly convex and its other part has a known prox together with the penalty",
          "bi-fista");
    }
    SublevelProx sublevel = new SublevelProx(run.problem(), run.notes());
    SmoothFunction f = run.f();
    ProxOperator g = run.g();
    Acceleration x = new Acceleration(Levels.warmedUp(run, warmUp));
    double t = 1 / run.lipschitz();
    double goal = f.value(x.iterate()) + g.value(x.iterate()) + innerTolerance / 2;
    Levels.Search search =
        new Levels.Search() {
          @Override
          public void begin() {
            x.moveTo(x.iterate());
          }

          @Override
          public void step(double level) {
            f.gradient(x.from(), x.next());
            Steps.combine(1, x.from(), -t, x.next(), x.next());
            sublevel.prox(x.next(), t, level, x.next());
            x.advance();
          }

          @Override
          public boolean accepts(double level) {
            return f.value(point()) + g.value(point()) <= goal;
          }

          @Override
          public double[] point() {
            return x.iterate();
          }
        };
    return new Levels(run, search, lower.orElseGet(sublevel::lowestLevel), steps, outerTolerance);
  }
}
