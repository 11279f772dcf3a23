package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.transform.Diagonal;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Values;

/** {@code f(Dx)}, for a smooth f and a diagonal D. */
@Component(
    name = "precompose-diagonal",
    summary = "f(diagonal_i x_i)",
    examples = {
      "precompose-diagonal(smoothness, diagonal=-2)",
      "precompose-diagonal(least-squares, diagonal=0.5)"
    })
public final class DiagonalSmooth extends OfProduct {
  private final double strongConvexity;

  /** Rescales a function's unknowns. */
  @Inject
  public DiagonalSmooth(
      @Param(name = "function", doc = "f, a smooth function") SmoothFunction function,
      @Param(name = "diagonal", doc = Parameters.EACH) Values diagonal,
      Dimension dimension) {
    this(function, Parameters.finiteVector("diagonal", diagonal, dimension), dimension);
  }

  private DiagonalSmooth(SmoothFunction function, double[] diagonal, Dimension dimension) {
    super(function, new Diagonal(Values.of(diagonal), dimension));
    strongConvexity =
        function.strongConvexity() * Arrays.stream(diagonal).map(d -> d * d).min().orElseThrow();
  }

  @Override
  public double strongConvexity() {
    return strongConvexity;
  }
}
