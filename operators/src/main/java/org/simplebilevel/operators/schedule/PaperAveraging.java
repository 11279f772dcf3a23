package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepSchedule;

/** The averaging weights of Shehu, Vuong and Zemkoho's experiments. */
@Component(
    name = "paper",
    summary = "2 kappa / (n (1 - beta)), beta = (2 + step L)/4",
    details =
        "The default averaging of big-sam and ibig-sam, which supply their step. At the step 1/L,"
            + " and wherever no step in (0, 2/L) is supplied, it is 8 kappa / n.")
public final class PaperAveraging implements StepDependentSchedule {
  private final double kappa;

  /** Takes the paper's kappa, 0.1. */
  public PaperAveraging() {
    this(0.1);
  }

  /** Takes a kappa above 0. */
  @Inject
  public PaperAveraging(@Param(name = "kappa", orElse = "0.1", doc = "above 0") double kappa) {
    this.kappa = Require.positive("kappa", kappa);
  }

  @Override
  public double at(long n) {
    return scale(1) / n;
  }

  @Override
  public StepSchedule forStep(double relativeStep) {
    // From 2/L on, beta is at least 1 and the formula gives no weight.
    return new Harmonic(scale(relativeStep < 2 ? relativeStep : 1));
  }

  private double scale(double relativeStep) {
    double beta = (2 + relativeStep) / 4;
    return 2 * kappa / (1 - beta);
  }
}
