package org.simplebilevel.operators.method;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.step.RunNotes;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.MirrorStep;

/** Views of a problem's parts that count their calls in the notes of a run. */
final class Counted {
  private Counted() {}

  /** The runtime counts the gradients. */
  record Values(SmoothFunction f, RunNotes notes) implements SmoothFunction {
    @Override
    public double value(double[] x) {
      notes.countValue();
      return f.value(x);
    }

    @Override
    public double gradient(double[] x, double[] result) {
      return f.gradient(x, result);
    }

    @Override
    public OptionalDouble lipschitz() {
      return f.lipschitz();
    }

    @Override
    public double strongConvexity() {
      return f.strongConvexity();
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
      return f.ability(type);
    }
  }

  record Proxes(ProxOperator g, RunNotes notes) implements ProxOperator {
    @Override
    public double value(double[] x) {
      return g.value(x);
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      notes.countProx();
      g.prox(x, step, result);
    }

    @Override
    public double strongConvexity() {
      return g.strongConvexity();
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
      return g.ability(type);
    }
  }

  record Mirror(MirrorStep mirror, RunNotes notes) implements MirrorStep {
    @Override
    public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
      notes.countProx();
      mirror.mirrorStep(x, direction, step, result);
    }

    @Override
    public double divergence(double[] z, double[] x) {
      return mirror.divergence(z, x);
    }

    @Override
    public void center(double[] result) {
      mirror.center(result);
    }

    @Override
    public double modulus() {
      return mirror.modulus();
    }
  }
}
