package org.example.plugin;

import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.LinearMinimizer;

/** A conditional-gradient method: it needs no projection. */
@Component(name = "frank-wolfe", summary = "conditional gradient steps on f + w_k h")
public record FrankWolfe(@Param(orElse = "0.5", doc = "how fast w_k falls") double exponent)
    implements Method {
  @Override
  public Step prepare(Run run) {
    LinearMinimizer set = run.linearMinimizer();
    SmoothFunction f = run.f();
    SmoothFunction h = run.h();
    double scale = run.scale(OptionalDouble.empty());
    double[] x = run.iterate();
    double[] d = run.vector();
    double[] s = run.vector();
    return k -> {
      f.gradient(x, d);
      h.gradient(x, s);
      Steps.combine(1, d, scale / Math.pow(k + 1, exponent), s, d);
      set.minimize(d, s);
      Steps.combine(k / (k + 2.0), x, 2 / (k + 2.0), s, x);
    };
  }
}
