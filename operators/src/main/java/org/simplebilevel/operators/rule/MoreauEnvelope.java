package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;

/** {@code min_z f(z) + ‖z - x‖²/(2 smoothing)}: a smooth function with the minimizers of f. */
@Component(
    name = "moreau-envelope",
    summary = "min over z of f(z) + ‖z - x‖²/(2 smoothing)",
    details = "A smooth stand-in for f. That of l1 is Huber's function of x, divided by smoothing.",
    examples = {"moreau-envelope(l1)", "moreau-envelope(elastic-net, smoothing=0.3)"})
public final class MoreauEnvelope extends Envelope {
  /** Smooths a function. */
  @Inject
  public MoreauEnvelope(
      @Param(name = "function", doc = "f, a function with a prox") ProxOperator function,
      @Param(name = "smoothing", orElse = "1", doc = "above 0; smaller is nearer to f")
          double smoothing) {
    super(function, Require.positive("smoothing", smoothing));
  }
}
