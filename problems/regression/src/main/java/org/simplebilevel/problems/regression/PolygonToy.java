package org.simplebilevel.problems.regression;

import org.simplebilevel.operators.rule.DiagonalSmooth;
import org.simplebilevel.operators.rule.TiltedSmooth;
import org.simplebilevel.operators.smooth.Linear;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Values;

/** The example of the CG-BiO paper. */
@Component(
    name = "polygon",
    summary = "x_1²/2 - x_1/2 + x_2/10 over the maximizers of x_1 + x_2 on a polygon",
    details =
        "The polygon is x >= 0, x_1 + x_2 <= 1, 4 x_1 + 6 x_2 <= 5. The solution is (0.6, 0.4).")
record PolygonToy() implements ProblemSource {
  @Override
  public BilevelProblem create() {
    Dimension plane = new Dimension(2);
    SmoothFunction square =
        new DiagonalSmooth(new SquaredNorm(), Values.of(new double[] {1, 0}), plane);
    return BilevelProblem.builder(2)
        .loss(new Linear(Values.of(-1), plane))
        .spec(Component.Role.LOSS, "linear(coefficients=-1)")
        .penalty(new Quadrilateral())
        .outer(new TiltedSmooth(square, Values.of(new double[] {-0.5, 0.1}), plane))
        .knownSolution(new double[] {0.6, 0.4})
        .build();
  }
}
