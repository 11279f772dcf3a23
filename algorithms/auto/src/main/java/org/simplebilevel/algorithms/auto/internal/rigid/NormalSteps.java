package org.simplebilevel.algorithms.auto.internal.rigid;

import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;

/** Conjugate gradients for {@code K'K u = b} on a {@link HeldEquations}, from u = 0. */
public final class NormalSteps {
  /** A direction that K'K shrinks by this much is one that it does not fix. */
  private static final double FLAT = 1e-10;

  private final HeldEquations system;
  private final double[] solution;
  private final double[] residual;
  private final double[] direction;
  private final double[] bend;
  private double squares;
  private double gain;
  private int steps;

  /** What the direction and the solution would be along a null vector, for a right side of 1. */
  private double nullDirection = 1;

  private double nullSolution;

  /** Takes a right side that is free, and of a size whose square is in range. */
  public NormalSteps(HeldEquations system, double[] right) {
    this.system = system;
    solution = new double[right.length];
    residual = right.clone();
    direction = right.clone();
    bend = new double[right.length];
    squares = Vectors.dot(right, right);
  }

  /** Steps until the residual is this short, and returns whether it is. */
  public boolean reach(double goal, int mostSteps) {
    for (; squares > goal * goal && steps < mostSteps; steps++) {
      system.normalTimes(direction, bend);
      double curvature = Vectors.dot(direction, bend);
      if (!(curvature > FLAT * Vectors.dot(direction, direction))) {
        return false;
      }
      double length = squares / curvature;
      Doubles.add(length, direction, solution);
      Doubles.add(-length, bend, residual);
      gain += length * squares;
      double next = Vectors.dot(residual, residual);
      turn(next / squares);
      nullSolution += length * nullDirection;
      nullDirection = 1 + next / squares * nullDirection;
      squares = next;
    }
    return squares <= goal * goal;
  }

  private void turn(double kept) {
    for (int j = 0; j < direction.length; j++) {
      direction[j] = residual[j] + kept * direction[j];
    }
  }

  double[] solution() {
    return solution;
  }

  /** Returns {@code ‖Ku‖²}: by so much has the squared misfit of a least-squares fit fallen. */
  double gain() {
    return gain;
  }

  int steps() {
    return steps;
  }

  /** Returns the length of the residual, computed anew. */
  public double trueResidual(double[] right) {
    system.normalTimes(system.keepFree(solution), bend);
    return Vectors.distance(bend, right);
  }

  /**
   * Returns a bound below each singular value of K along whose direction the residual has halved.
   * The polynomial of the residual is at least {@code 1 - t nullSolution} up to its first root.
   */
  public double leastSingularValue() {
    return Math.sqrt(0.5 / nullSolution);
  }
}
