package org.simplebilevel.library.plugin;

import java.util.OptionalDouble;
import org.simplebilevel.algorithms.auto.internal.face.Step;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.ability.MirrorStep;

/** A plugin's method that takes mirror steps. */
@Component(name = "mirror-descent", summary = "mirror steps on f + w_k h")
record MirrorDescent(
    @Param(orElse = "power(exponent=0.7)", doc = "w_k / scale") StepSchedule weights)
    implements Method {
  @Override
  public Step prepare(Run run) {
    MirrorStep mirror = run.mirrorStep();
    if (mirror.modulus() == 0) {
      throw run.refusal("a bounded domain", "ire-pg");
    }
    SmoothFunction f = run.f();
    SmoothFunction h = run.h();
    double scale = run.scale(OptionalDouble.empty());
    double t = mirror.modulus() / (2 * run.lipschitz());
    double[] x = run.iterate();
    double[] d = run.vector();
    double[] e = run.vector();
    return k -> {
      f.gradient(x, d);
      h.gradient(x, e);
      Steps.combine(1, d, scale * weights.at(k + 1), e, d);
      mirror.mirrorStep(x, d, t, x);
    };
  }
}
