package org.simplebilevel.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.internal.TrueSolution;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Reference;
import org.simplebilevel.spi.Vectors;

/** The state that stopping rules and listeners see. It keeps the last finite point. */
final class RunProgress implements Progress {
  private final BilevelProblem problem;
  private final Iteration run;
  private final CountingLoss counter;
  private final RunClock clock;
  private final RunSettings settings;
  private final double[] point;
  private long iteration;
  private boolean pointIsCurrent = true;
  private long innerValueAt = -1;
  private long outerValueAt = -1;
  private double innerValue;
  private double outerValue;
  private @Nullable Reference reference;
  private double referenceNorm;
  private @Nullable TrueSolution search;

  RunProgress(RunSettings settings, Iteration run, CountingLoss counter, RunClock clock) {
    this.settings = settings;
    this.problem = settings.request().problem();
    this.run = run;
    this.counter = counter;
    this.clock = clock;
    this.point = settings.request().start();
  }

  /** Takes over the algorithm's point after a step, unless it is not finite. */
  boolean advance() {
    iteration++;
    double[] next = run.point();
    if (next.length != point.length) {
      throw new PluginException(
          settings.culprit() + " returned " + next.length + " entries for " + point.length,
          new IllegalStateException());
    }
    pointIsCurrent = Vectors.isFinite(next);
    if (pointIsCurrent) {
      System.arraycopy(next, 0, point, 0, point.length);
    }
    return pointIsCurrent;
  }

  @Override
  public BilevelProblem problem() {
    return problem;
  }

  @Override
  public long iteration() {
    return iteration;
  }

  @Override
  public double seconds() {
    return clock.seconds();
  }

  @Override
  public long gradientEvaluations() {
    return counter.gradients() + run.extraGradientEvaluations();
  }

  @Override
  public long proxEvaluations() {
    return run.proxEvaluations();
  }

  @Override
  public long linearMinimizations() {
    return run.linearMinimizations();
  }

  @Override
  public long sampledRows() {
    return counter.sampledRows();
  }

  @Override
  public double[] point() {
    return point;
  }

  @Override
  public double innerValue() {
    if (innerValueAt != iteration) {
      innerValue = problem.innerValue(point);
      innerValueAt = iteration;
    }
    return innerValue;
  }

  @Override
  public double outerValue() {
    if (outerValueAt != iteration) {
      outerValue = problem.outerValue(point);
      outerValueAt = iteration;
    }
    return outerValue;
  }

  @Override
  public Accuracy accuracy() {
    if (!settings.assess()) {
      return pointIsCurrent && iteration > 0 ? run.accuracy() : Accuracy.UNKNOWN;
    }
    Reference solution = reference();
    return lacksReference()
        ? Accuracy.UNKNOWN
        : TrueSolution.accuracyOf(point, solution, referenceNorm);
  }

  @Override
  public Reference reference() {
    if (reference == null) {
      clock.pause();
      try {
        if (settings.givenReference().isPresent()) {
          reference = settings.givenReference().get().get();
        } else {
          search = settings.trueSolution().get();
          reference = search.reference();
        }
        referenceNorm = Vectors.norm(reference.point());
      } finally {
        clock.resume();
      }
    }
    return reference;
  }

  /** Returns whether the search for the reference was interrupted before it had a usable point. */
  boolean lacksReference() {
    return search != null && !search.isUsable();
  }

  /** Returns what is wrong with the reference, if one was used. */
  Optional<Diagnosis> doubtAboutReference() {
    if (search != null) {
      return search.doubt();
    } else if (reference == null
        || !settings.assess()
        || reference.accuracy().isWithin(settings.request().tolerance())) {
      return Optional.empty();
    }
    return Optional.of(
        new Diagnosis(
            "rough-reference",
            "the reference is not shown to be within the tolerance of the true solution, so no"
                + " point can be; an assessed accuracy includes the reference's own error"));
  }
}
