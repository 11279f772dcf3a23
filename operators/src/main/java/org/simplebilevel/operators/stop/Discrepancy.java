package org.simplebilevel.operators.stop;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.LossOfProduct;

/** Morozov's discrepancy principle: stops once the data are fitted to the level of their noise. */
@Component(
    name = "discrepancy",
    summary = "stops when |Ax - b| <= factor * noise",
    details = "For ill-posed problems, where a closer fit only reproduces the noise.",
    examples = "discrepancy(noise=0.1)")
public final class Discrepancy implements StoppingRule {
  private static final double DEFAULT_FACTOR = 1.01;

  private final OptionalDouble noise;
  private final double factor;
  private @Nullable Observations data;
  private @Nullable BilevelProblem problem;
  private double[] targets = {};
  private double[] fitted = {};
  private double limit;

  /** Uses the problem's own noise norm. */
  public Discrepancy() {
    this(OptionalDouble.empty(), DEFAULT_FACTOR);
  }

  /** Uses the given norm of the noise in b. */
  public Discrepancy(double noise) {
    this(OptionalDouble.of(noise), DEFAULT_FACTOR);
  }

  /** Sets every parameter. */
  @Inject
  public Discrepancy(
      @Param(
              name = "noise",
              orElse = "auto",
              doc = "the norm of the noise in b, not its deviation; auto takes the problem's")
          OptionalDouble noise,
      @Param(name = "factor", orElse = "1.01", doc = "a safety factor, at least 1") double factor) {
    noise.ifPresent(norm -> Require.nonnegative("noise", norm));
    this.noise = noise;
    this.factor =
        Require.that(
            factor >= 1 && Double.isFinite(factor), "factor", factor, "finite and at least 1");
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    if (data == null || !progress.problem().equals(problem)) {
      data = dataOf(progress.problem());
      limit = factor * noiseOf(progress.problem());
      targets = data.targets();
      fitted = new double[targets.length];
      problem = progress.problem();
    }
    data.operator().apply(progress.point(), fitted);
    return Thresholds.stopIfWithin(
        "the discrepancy |Ax - b|", Vectors.distance(fitted, targets), limit);
  }

  private double noiseOf(BilevelProblem current) {
    return (noise.isPresent() ? noise : current.noiseNorm())
        .orElseThrow(
            () ->
                new InputException(
                    "this problem does not know the norm of its noise; give discrepancy(noise=...): for m"
                        + " entries with standard deviation s, it is about s sqrt(m)"));
  }

  private static Observations dataOf(BilevelProblem current) {
    return current
        .observations()
        .or(() -> current.loss().ability(LossOfProduct.class).flatMap(Discrepancy::dataOf))
        .orElseThrow(
            () ->
                new InputException(
                    "discrepancy needs A and b, which this problem does not record; use inner-gap or residual"));
  }

  private static Optional<Observations> dataOf(LossOfProduct loss) {
    LinearOperator operator = loss.operator();
    return loss.rowLoss()
        .ability(ClippedSquares.class)
        .map(rows -> IntStream.range(0, operator.rows()).mapToDouble(rows::target).toArray())
        .map(targets -> new Observations(operator, targets));
  }
}
