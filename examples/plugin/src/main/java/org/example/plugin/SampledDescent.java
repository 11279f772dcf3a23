package org.example.plugin;

import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.oracle.MiniBatch;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FiniteSum;

/** A mini-batch method: it sees a few rows in each step. */
@Component(name = "sampled-descent", summary = "proximal steps on f + w_k h, from sampled rows")
public record SampledDescent(@Param(orElse = "8", doc = "the rows in a sample") int batch)
    implements Method {
  @Override
  public Step prepare(Run run) {
    FiniteSum rows = run.termsOfF();
    MiniBatch sample = new MiniBatch(rows, batch, run.random("rows"));
    ProxOperator g = run.g();
    SmoothFunction h = run.h();
    double scale = run.scale(OptionalDouble.empty());
    double first = 1 / ((2 + (double) rows.terms() / batch) * run.lipschitz());
    double[] x = run.iterate();
    double[] d = run.vector();
    double[] e = run.vector();
    return k -> {
      double t = first / Math.pow(k + 1, 0.4);
      sample.draw();
      sample.gradient(x, d);
      h.gradient(x, e);
      Steps.combine(1, d, scale / Math.pow(k + 1, 0.4), e, d);
      Steps.combine(1, x, -t, d, x);
      g.prox(x, t, x);
    };
  }
}
