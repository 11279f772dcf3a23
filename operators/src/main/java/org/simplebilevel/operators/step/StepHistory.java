package org.simplebilevel.operators.step;

import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;

/** Remembers the last step for a {@link StepRule}, and notes where the rule leaves the theory. */
final class StepHistory implements StepRule.State {
  /** Below this share of the values, their difference is too rough to show a curvature. */
  private static final double RESOLVED = 1e-8;

  private final StepRule rule;
  private final ProxStep steps;
  private final Regularized problem;
  private final RunNotes notes;
  private final double[] point;
  private final double[] move;
  private final double[] change;
  private final double[] lastGradient;
  private final double[] lastOuterGradient;
  private final double[] trial;
  private final double[] trialGradient;
  private long iteration;
  private double weight;
  private double published;
  private double lastLength;
  private double lastGrowth = 1;
  private double leastShare = 1;
  private boolean hasLeftTheory;

  StepHistory(StepRule rule, ProxStep steps, Regularized problem, RunNotes notes) {
    this.rule = rule.forRun();
    this.steps = steps;
    this.problem = problem;
    this.notes = notes;
    int size = problem.dimension();
    point = new double[size];
    move = new double[size];
    change = new double[size];
    lastGradient = new double[size];
    lastOuterGradient = new double[size];
    trial = new double[size];
    trialGradient = new double[size];
  }

  /** Returns the rule's length for the step from y. */
  double ask(double[] y, double w, double[] outerGradient, double methodsOwn) {
    double[] gradient = steps.gradient();
    if (++iteration == 1) {
      lastLength = methodsOwn;
    } else {
      for (int i = 0; i < y.length; i++) {
        move[i] = y[i] - point[i];
        // Both gradients at this step's weight, or its fall would pass for curvature.
        change[i] = gradient[i] - lastGradient[i] - (w - weight) * lastOuterGradient[i];
      }
    }
    Steps.copy(y, point);
    Steps.copy(gradient, lastGradient);
    Steps.copy(outerGradient, lastOuterGradient);
    weight = w;
    published = methodsOwn;
    // A run that overflows is the runtime's to report; the rule is not at fault.
    boolean sound = Double.isFinite(Vectors.dot(change, change) + Vectors.dot(move, move));
    double length = sound ? rule.length(this) : methodsOwn;
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      Require.positive("step at n = " + iteration, length);
    }
    checkAgainstTheory(length);
    lastGrowth = iteration == 1 ? 1 : length / lastLength;
    lastLength = length;
    return length;
  }

  /** The proofs cover steps that are at most the published ones, and that settle. */
  private void checkAgainstTheory(double length) {
    // A step may grow as the published one does, and need not follow when that falls.
    double allowed = Math.min(published, Math.max(lastLength, leastShare * published));
    if (!hasLeftTheory && length > allowed * InnerStep.SLACK) {
      hasLeftTheory = true;
      notes.diagnose(
          "outside-theory",
          "the step rule exceeds the published step or lengthens a step, first at n = "
              + iteration
              + ", so the method's proof of convergence does not cover this run");
    }
    leastShare = Math.min(leastShare, length / published);
  }

  @Override
  public double curvatureAt(double length) {
    steps.take(Require.positive("the length of a trial step", length), trial);
    double distance = Vectors.distance(trial, point);
    if (distance == 0) {
      return 0;
    }
    double value = problem.value(trial, weight);
    if (!Double.isFinite(value) || !Double.isFinite(distance)) {
      return Double.POSITIVE_INFINITY;
    }
    double slope = steps.slopeTo(trial);
    double twiceExcess = 2 * (value - steps.value() - slope);
    if (twiceExcess < RESOLVED * Math.abs(value)) {
      problem.gradient(trial, weight, trialGradient);
      twiceExcess = 0;
      for (int i = 0; i < trial.length; i++) {
        twiceExcess += (trialGradient[i] - lastGradient[i]) * (trial[i] - point[i]);
      }
    }
    double curvature = Math.max(0, twiceExcess / distance / distance);
    double safe = problem.safeStep(weight);
    return safe > 0 ? Math.min(curvature, 1 / safe) : curvature;
  }

  @Override
  public long iteration() {
    return iteration;
  }

  @Override
  public double published() {
    return published;
  }

  @Override
  public double lastLength() {
    return lastLength;
  }

  @Override
  public double lastGrowth() {
    return lastGrowth;
  }

  @Override
  public double[] point() {
    return point;
  }

  @Override
  public double[] gradient() {
    return steps.gradient();
  }

  @Override
  public double[] move() {
    return move;
  }

  @Override
  public double[] gradientChange() {
    return change;
  }
}
