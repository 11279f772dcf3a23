package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.internal.BoxOracles;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.SplitProx;
import org.simplebilevel.operators.step.ProxSums;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.ability.SummableProx;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code first(x) + second(x)}, for any two functions with a prox. */
@Component(
    name = "sum",
    summary = "first(x) + second(x)",
    details =
        "Also written a+b. The prox is iterative, but for these sums: any two of the bounds, l1 and elastic-net; one of those, if it treats all"
            + " unknowns alike, with total-variation or monotone-cone; signs, l1 or elastic-net with"
            + " l2-norm, l2-ball or group-lasso; anything with linear or a squared distance.",
    examples = {
      "sum(l1, box(lower=-1, upper=2))",
      "sum(l1(weight=0.3), total-variation)",
      "sum(group-lasso(size=2), nonnegative)",
      "sum(box(lower=-1, upper=2), l1-ball(radius=3))"
    })
public final class ProxSum extends Rule implements ProxOperator, SumOfTerms {
  private final ProxOperator first;
  private final ProxOperator second;
  private final SummableProx.Sum sum;
  private final @Nullable List<ForgivingValue> forgiving;

  /**
   * Adds two functions.
   *
   * @throws InputException if their bounds leave no point
   */
  @Inject
  public ProxSum(
      @Param(name = "first", doc = "a function with a prox") ProxOperator first,
      @Param(name = "second", doc = "another") ProxOperator second,
      Dimension dimension) {
    this.first = first;
    this.second = second;
    offer(
        CoordinatePenalty.class,
        ofAll(List.of(first, second), f -> f.ability(CoordinatePenalty.class))
            .map(both -> summed(both.get(0), both.get(1), dimension)));
    Optional<SummableProx.Sum> known = ProxSums.of(first, second, dimension.size());
    if (known.isPresent()) {
      sum = known.get();
    } else {
      SplitProx split = new SplitProx(this, () -> parts(dimension.size()));
      sum = (x, step, weight, result) -> split.prox(x, step, result);
      offer(SplitProx.class, Optional.of(split));
      offer(IterativeProx.class, Optional.of(() -> "the prox of this sum of terms"));
    }
    inheritIterative(List.of(first, second));
    offerOraclesOfSets(dimension.size());
    if (known.isPresent()) {
      offer(
          Separable.class,
          withSquares(first, second, dimension.size())
              .or(() -> withSquares(second, first, dimension.size())));
    }
    forgiving =
        ability(IterativeProx.class).isPresent()
            ? List.of(new ForgivingValue(first), new ForgivingValue(second))
            : null;
  }

  @Override
  public double value(double[] x) {
    if (forgiving == null) {
      return first.value(x) + second.value(x);
    }
    double magnitude = ForgivingValue.ITERATED * Vectors.norm(x);
    return forgiving.get(0).at(x, magnitude) + forgiving.get(1).at(x, magnitude);
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    sum.prox(x, step, 1, result);
  }

  @Override
  public double strongConvexity() {
    return first.strongConvexity() + second.strongConvexity();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(first, x);
    terms.add(second, x);
  }

  private void offerOraclesOfSets(int dimension) {
    offer(
        Indicator.class,
        ofAll(List.of(first, second), f -> f.ability(Indicator.class)).map(both -> both.get(0)));
    Optional<CoordinatePenalty> box = boxOf(this, dimension);
    offer(MirrorStep.class, box.flatMap(b -> BoxOracles.of(MirrorStep.class, b, dimension)));
    offer(
        LinearMinimizer.class,
        box.flatMap(b -> BoxOracles.of(LinearMinimizer.class, b, dimension))
            .or(() -> boxed(first, second, dimension))
            .or(() -> boxed(second, first, dimension)));
  }

  private static Optional<CoordinatePenalty> boxOf(ProxOperator f, int dimension) {
    return f.ability(CoordinatePenalty.class).filter(box -> BoxOracles.isBox(box, dimension));
  }

  private static Optional<LinearMinimizer> boxed(
      ProxOperator set, ProxOperator box, int dimension) {
    return set.ability(LinearMinimizer.class)
        .flatMap(
            oracle -> boxOf(box, dimension).flatMap(bounds -> oracle.within(bounds, dimension)));
  }

  /** Adding {@code (curvature/2) x² + slope x} to a coordinate's function only moves its prox. */
  private static Optional<Separable> withSquares(
      ProxOperator any, ProxOperator squares, int dimension) {
    if (!(squares instanceof SmoothFunction smooth)
        || squares.ability(Quadratic.class).isEmpty()
        || squares.ability(Separable.class).isEmpty()) {
      return Optional.empty();
    }
    return any.ability(Separable.class)
        .map(
            f -> {
              double[] slope = new double[dimension];
              double[] curvature = new double[dimension];
              smooth.gradient(new double[dimension], slope);
              squares
                  .ability(Quadratic.class)
                  .orElseThrow()
                  .hessianTimes(Doubles.filled(dimension, 1), curvature);
              return (i, x, step) -> {
                double damping = 1 / (1 + step * curvature[i]);
                return f.prox(i, (x - step * slope[i]) * damping, step * damping);
              };
            });
  }

  private List<SplitProx.Part> parts(int dimension) {
    return Stream.of(first, second).flatMap(f -> SplitProx.partsOf(f, dimension).stream()).toList();
  }

  private static CoordinatePenalty summed(
      CoordinatePenalty f, CoordinatePenalty g, Dimension dimension) {
    CoordinatePenalty sum =
        new Coefficients(
            i -> Math.max(f.lower(i), g.lower(i)),
            i -> Math.min(f.upper(i), g.upper(i)),
            i -> f.l1(i) + g.l1(i),
            i -> f.l2(i) + g.l2(i));
    for (int i = 0; i < dimension.size(); i++) {
      if (sum.lower(i) > sum.upper(i)) {
        throw new InputException(
            "the bounds of the two terms leave no value for unknown "
                + (i + 1)
                + "; widen one of them");
      }
    }
    return sum;
  }
}
