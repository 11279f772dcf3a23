package org.simplebilevel.spi;

/** A point taken as the solution when gaps and distances are measured. */
public final class Reference {
  private final double[] point;
  private final double innerValue;
  private final double outerValue;
  private final Accuracy accuracy;

  /** Evaluates the problem at a point whose own distance from the solution is {@code accuracy}. */
  public Reference(BilevelProblem problem, double[] point, Accuracy accuracy) {
    problem.requireDimension("the reference point", point.length);
    this.point = point.clone();
    this.innerValue = problem.innerValue(point);
    this.outerValue = problem.outerValue(point);
    this.accuracy = accuracy;
  }

  /** Returns a copy of the point. */
  public double[] point() {
    return point.clone();
  }

  /** Returns f + g at the point. */
  public double innerValue() {
    return innerValue;
  }

  /** Returns h at the point. */
  public double outerValue() {
    return outerValue;
  }

  /** Returns how close the point itself is to the bilevel solution. */
  public Accuracy accuracy() {
    return accuracy;
  }

  /** Returns the Euclidean distance from x to the point. */
  public double distanceFrom(double[] x) {
    return Vectors.distance(x, point);
  }
}
