package org.simplebilevel.runtime;

import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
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
    double distance = solution.distanceFrom(point) / (referenceNorm == 0 ? 1 : referenceNorm);
    return new Accuracy(distance + solution.accuracy().value(), solution.accuracy().basis());
  }

  @Override
  public Reference reference() {
    if (reference == null) {
      clock.pause();
      try {
        reference = settings.reference().get();
        referenceNorm = Vectors.norm(reference.point());
      } finally {
        clock.resume();
      }
    }
    return reference;
  }
}
