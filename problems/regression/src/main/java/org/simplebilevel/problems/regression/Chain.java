package org.simplebilevel.problems.regression;

import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.rule.TranslatedProx;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Values;

/** The example of the Bi-FISTA paper. */
@Component(
    name = "chain",
    summary = "x_1 = 1 and a chain of equal neighbours, with sum |x_i - 50| to set the rest",
    details =
        "f = ((x_1 - 1)² + (x_2 - x_1)² + ...)/2 over the first linked unknowns. They are 1 in the"
            + " solution, and the others are 50.")
record Chain(
    @Param(orElse = "7", doc = "the number of unknowns, from 1 to 2000") int n,
    @Param(orElse = "4", doc = "how many of them f holds, from 1 to n") int linked,
    Kernels kernels)
    implements ProblemSource {
  private static final double TARGET = 50;

  Chain {
    Require.that(n >= 1 && n <= 2000, "n", n, "from 1 to 2000");
    Require.that(linked >= 1 && linked <= n, "linked", linked, "from 1 to n = " + n);
  }

  @Override
  public BilevelProblem create() {
    DenseMatrix a = DenseMatrix.zeros(linked, n);
    for (int i = 0; i < linked; i++) {
      a.values()[i * n + i] = 1;
      if (i > 0) {
        a.values()[i * n + i - 1] = -1;
      }
    }
    Observations data =
        new Observations(kernels.operator(a), Doubles.of(linked, i -> i == 0 ? 1 : 0));
    return BilevelProblem.builder(n)
        .loss(new LeastSquares(data))
        .spec(Component.Role.LOSS, "least-squares")
        .spec(Component.Role.PENALTY, "zero")
        .outerProx(new TranslatedProx(new L1Norm(1), Values.of(TARGET), new Dimension(n)))
        .spec(Component.Role.OUTER, "translate(l1, by=50)")
        .observations(data)
        .knownSolution(Doubles.of(n, i -> i < linked ? 1 : TARGET))
        .build();
  }
}
