package org.simplebilevel.algorithms.auto;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Stop;

/** The run of the method that {@link Auto} chose, which may hand over to active-set. */
final class Choice implements Iteration {
  private String method;
  private String reason;
  private Iteration run;
  private Iteration shown;
  private @Nullable Supplier<Iteration> fallback;
  private long allowance;
  private long spentBefore;

  Choice(String method, String reason, Iteration run) {
    this.method = method;
    this.reason = reason;
    this.run = run;
    this.shown = run;
  }

  /** Hands over once the first method stalls or has used this many gradients. */
  void fallBackAfter(long gradients, Supplier<Iteration> next) {
    allowance = gradients;
    fallback = next;
  }

  @Override
  public void step() {
    if (fallback != null && (hasStalled() || run.extraGradientEvaluations() > allowance)) {
      spentBefore = run.extraGradientEvaluations();
      run = fallback.get();
      fallback = null;
      method = "active-set";
      reason = "multipliers made too little progress";
    }
    double[] before = run.point();
    run.step();
    // A successor that was cancelled before it had a point of its own must not lose the last one.
    shown = run.point() == before && run.finished().isEmpty() ? shown : run;
  }

  private boolean hasStalled() {
    return run.finished().filter(Stop::isStalled).isPresent()
        && !run.diagnoses().contains(Diagnoses.NO_MINIMIZER);
  }

  @Override
  public double[] point() {
    return shown.point();
  }

  @Override
  public Accuracy accuracy() {
    return shown.accuracy();
  }

  @Override
  public Optional<Stop> finished() {
    return fallback != null && hasStalled() ? Optional.empty() : run.finished();
  }

  @Override
  public Map<String, String> details() {
    Map<String, String> details = new HashMap<>(run.details());
    details.put("method", method);
    details.put("why", reason);
    return details;
  }

  @Override
  public List<Diagnosis> diagnoses() {
    return run.diagnoses();
  }

  @Override
  public long extraGradientEvaluations() {
    return spentBefore + run.extraGradientEvaluations();
  }
}
