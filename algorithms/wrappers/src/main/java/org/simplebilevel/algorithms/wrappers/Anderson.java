package org.simplebilevel.algorithms.wrappers;

import org.simplebilevel.operators.internal.Extrapolation;
import org.simplebilevel.operators.method.WrappedIteration;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SolveRequest;

/** Anderson's extrapolation of a method's steps, with a safeguard. */
@Component(
    name = "anderson",
    summary = "extrapolates from a method's last steps, and takes back what lengthens the step",
    details =
        "It moves to the combination of the last iterates whose steps cancel best. If the step from"
            + " there is longer than the one before, it returns to the plain iterate.",
    examples = {"anderson(big-sam)", "anderson(ire-pg, memory=3)"})
public record Anderson(
    @Param(doc = "a method that can go on from another point") Algorithm method,
    @Param(orElse = "5", doc = "the steps that it remembers, from 1 to 50") int memory)
    implements Algorithm {
  /** Checks the range. */
  public Anderson {
    Require.that(memory >= 1 && memory <= 50, "memory", memory, "from 1 to 50");
  }

  @Override
  public Iteration start(SolveRequest request) {
    return new Extrapolated(this, request);
  }

  private static final class Extrapolated extends WrappedIteration {
    private final Extrapolation extrapolation;
    private final double[] from;
    private final double[] residual;
    private final double[] next;
    private final double[] point;
    private boolean jumps;

    Extrapolated(Anderson settings, SolveRequest request) {
      super("anderson", settings.method, request);
      from = new double[iterate().length];
      residual = from.clone();
      next = from.clone();
      extrapolation = new Extrapolation(from.length, settings.memory);
      point = request.start();
    }

    @Override
    public void step() {
      if (jumps) {
        super.moveTo(next);
      }
      Steps.copy(iterate(), from);
      inner.step();
      Steps.combine(1, iterate(), -1, from, residual);
      if (!extrapolation.rejects(residual)) {
        Steps.copy(inner.point(), point);
      }
      jumps = extrapolation.next(from, residual, next);
    }

    @Override
    public void moveTo(double[] x) {
      super.moveTo(x);
      extrapolation.forget();
      jumps = false;
    }

    @Override
    public double[] point() {
      return point;
    }
  }
}
