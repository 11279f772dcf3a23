package org.simplebilevel.operators.step;

import org.simplebilevel.operators.linear.internal.StepArithmetic;
import org.simplebilevel.spi.InertiaRule;

/** The last two iterates of an inertial method, and the rule that extrapolates from them. */
public final class Momentum {
  private final InertiaRule rule;
  private final RunNotes notes;
  private final Question question;
  private double[] current;
  private double[] previous;
  private boolean exceeded;

  /** Starts with {@code x_0 = x_1 = start}. */
  public Momentum(double[] start, InertiaRule rule, InertiaRule published, RunNotes notes) {
    this.rule = rule;
    this.notes = notes;
    question = new Question(published);
    current = start.clone();
    previous = start.clone();
  }

  /** Writes {@code x_n + theta_n (x_n - x_{n-1})}, noting the first theta above the published. */
  public void extrapolate(long n, double outerWeight, double[] result) {
    question.pose(n, outerWeight);
    double theta = Steps.checkedTerm("inertia", n, rule.theta(question));
    if (!exceeded && theta > 0 && theta > question.published() && question.moveLength() > 0) {
      exceeded = true;
      notes.diagnose(
          "outside-theory",
          "the inertia exceeds the published one, first at n = "
              + n
              + ", so the method's proof of convergence does not cover this run");
    }
    Steps.extrapolate(current, theta, previous, result);
  }

  /** Moves on by one iterate, and returns the array that the caller must fill with x_{n+1}. */
  public double[] next() {
    double[] free = previous;
    previous = current;
    current = free;
    return free;
  }

  /** Returns the live x_n. */
  public double[] current() {
    return current;
  }

  /** Makes a copy of x both of the last two iterates, so that no momentum is left. */
  public void moveTo(double[] x) {
    Steps.copy(x, current);
    Steps.copy(current, previous);
  }

  /** Computes what a rule asks for at most once a step. */
  private final class Question implements InertiaRule.State {
    private final InertiaRule publishedRule;
    private long iteration;
    private double outerWeight;
    private double moveLength;
    private double published;

    Question(InertiaRule publishedRule) {
      this.publishedRule = publishedRule;
    }

    void pose(long n, double weight) {
      iteration = n;
      outerWeight = weight;
      moveLength = -1;
      published = -1;
    }

    @Override
    public long iteration() {
      return iteration;
    }

    @Override
    public double moveLength() {
      if (moveLength < 0) {
        double length = StepArithmetic.distance(current, previous);
        // A run that overflows is the runtime's to report; the rule is not at fault.
        moveLength = Double.isFinite(length) ? length : Double.MAX_VALUE;
      }
      return moveLength;
    }

    @Override
    public double outerWeight() {
      return outerWeight;
    }

    @Override
    public double published() {
      if (published < 0) {
        published = publishedRule.theta(this);
      }
      return published;
    }
  }
}
