package org.simplebilevel.algorithms.auto;

import org.simplebilevel.spi.Vectors;

/** A point with its accuracy: relative, or absolute where the solution is 0 to rounding. */
final class Answer {
  private static final double ROUNDING = 1e-12;

  final double[] point;
  final double accuracy;

  private Answer(double[] point, double accuracy) {
    this.point = point;
    this.accuracy = accuracy;
  }

  static Answer of(Estimate found, Structure problem, double[] columnNorms) {
    double length = Vectors.norm(found.point);
    if (length > 10 * found.error) {
      return new Answer(found.point, found.error / length + Doubles.EPSILON);
    }
    // The size that x would have if nothing cancelled tells rounding from a small solution.
    double[] zero = new double[found.point.length];
    Outer outer = problem.outer();
    double natural =
        Vectors.norm(problem.slopes(new double[problem.rows()]))
                / (length == 0 ? Doubles.minPositive(columnNorms) : Doubles.typical(columnNorms))
            + Vectors.norm(outer.gradient(zero)) / outer.scaleAt(zero);
    boolean allowed = Doubles.max(outer.penalty().clamped(problem.penalty().clamped(zero))) == 0;
    return allowed && found.error <= ROUNDING * natural
        ? new Answer(zero, length + found.error)
        : new Answer(found.point, found.error / length);
  }
}
