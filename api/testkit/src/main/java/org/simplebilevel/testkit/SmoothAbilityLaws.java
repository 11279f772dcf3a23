package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Algebra.gradient;
import static org.simplebilevel.testkit.Algebra.isClose;
import static org.simplebilevel.testkit.Algebra.minus;
import static org.simplebilevel.testkit.Algebra.plus;
import static org.simplebilevel.testkit.Trial.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.Reducible;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.testkit.ArrayLaws.Mapping;

/** The abilities of smooth functions. */
final class SmoothAbilityLaws {
  private SmoothAbilityLaws() {}

  static void addTo(Suite<SmoothFunction> suite) {
    addCheap(suite);
    ArrayLaws.addTo(
        suite.view("Quadratic", f -> f.ability(Quadratic.class)),
        (quadratic, size) -> List.of(hessian(quadratic, size)));
    LinearLaws.addTo(products(suite).view("operator", product -> Optional.of(product.operator())));
    RowLossLaws.addTo(rowLosses(suite));
    Suite.abilityLaw(
        suite,
        Reducible.class,
        "the model has the function's gradient and Hessian",
        SmoothAbilityLaws::matchesModel);
    TermLaws.addForSmooth(suite);
    LinearLaws.addKernelName(suite);
  }

  /** Adds the laws that are quick at any size. */
  static void addCheap(Suite<SmoothFunction> suite) {
    Suite.abilityLaw(
        suite,
        Quadratic.class,
        "hessianTimes is the change of the gradient",
        SmoothAbilityLaws::hasHessian);
    Suite.abilityLaw(
        suite,
        LossOfProduct.class,
        "the operator and the row losses give the value and the gradient",
        SmoothAbilityLaws::isSumOfRows);
    Suite.abilityLaw(
        suite,
        FiniteSum.class,
        "the terms' gradients add up to the gradient",
        SmoothAbilityLaws::isSumOfTerms);
  }

  static Suite<RowLoss> rowLosses(Suite<SmoothFunction> suite) {
    return products(suite)
        .parts(
            "rowLoss",
            whole ->
                List.of(
                    whole.part(whole.subject().rowLoss(), whole.subject().operator().rows(), "")));
  }

  /** Returns a call of each oracle that f has. */
  static List<Mapping> mappings(SmoothFunction f, int size) {
    return Stream.of(
            f.ability(Quadratic.class).map(quadratic -> hessian(quadratic, size)),
            f.ability(FiniteSum.class).map(sum -> firstTerm(f, sum, size)))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Suite<LossOfProduct> products(Suite<SmoothFunction> suite) {
    return suite.view("LossOfProduct", f -> f.ability(LossOfProduct.class));
  }

  private static Mapping hessian(Quadratic quadratic, int size) {
    return new Mapping("hessianTimes(x, result)", size, size, quadratic::hessianTimes);
  }

  private static Mapping firstTerm(SmoothFunction f, FiniteSum sum, int size) {
    return new Mapping(
        "gradientOf([0], x, result)",
        size,
        size,
        (x, result) -> sum.gradientOf(new int[] {0}, x, result),
        x -> SmoothLaws.isInside(f, x));
  }

  private static void hasHessian(SmoothFunction f, Quadratic quadratic, int size, Trial trial) {
    SmoothLaws.forPoints(
        f,
        size,
        trial,
        (x, points) -> {
          double[] v = points.next(0);
          double[] before = gradient(f, x);
          double[] after = gradient(f, plus(x, 1, v));
          double[] product = Algebra.image(quadratic::hessianTimes, v, size);
          require(
              isClose(product, minus(after, before), Algebra.magnitude(before, after)),
              "for v = {}, hessianTimes gives {}, but gradient(x + v) - gradient(x) is {}",
              v,
              product,
              minus(after, before));
        });
  }

  private static void isSumOfRows(SmoothFunction f, LossOfProduct product, int size, Trial trial) {
    require(
        product.operator().columns() == size,
        "the operator has {} columns for {} unknowns",
        product.operator().columns(),
        size);
    SmoothLaws.forPoints(
        f,
        size,
        trial,
        (x, points) ->
            requireRowSum(
                product.operator(), product.rowLoss(), x, Algebra.value(f, x), gradient(f, x)));
  }

  private static void isSumOfTerms(SmoothFunction f, FiniteSum sum, int size, Trial trial) {
    require(sum.terms() >= 1, "terms() is {}", sum.terms());
    int[] all = IntStream.range(0, sum.terms()).toArray();
    int last = sum.terms() - 1;
    SmoothLaws.forPoints(
        f,
        size,
        trial,
        (x, points) -> {
          double[] total = gradientOf(sum, all, x);
          double[] ends = gradientOf(sum, new int[] {0}, x);
          double magnitude = Algebra.magnitude(total, ends, x);
          require(
              !Vectors.isFinite(gradient(f, x)) || isClose(total, gradient(f, x), magnitude),
              "all terms give {}, but the gradient is {}",
              total,
              gradient(f, x));
          ends = plus(ends, 2, gradientOf(sum, new int[] {last}, x));
          double[] batch = gradientOf(sum, new int[] {last, 0, last}, x);
          require(
              isClose(batch, ends),
              "the batch ({}, 0, {}) gives {}, but its terms add up to {}",
              last,
              last,
              batch,
              ends);
        });
  }

  private static double[] gradientOf(FiniteSum sum, int[] batch, double[] x) {
    double[] result = new double[x.length];
    // What it held must not matter.
    Arrays.fill(result, 7);
    double[] input = x.clone();
    sum.gradientOf(batch, input, result);
    require(Arrays.equals(input, x), "gradientOf changed x to {}", input);
    return result;
  }

  /** Requires a value and a gradient to be those of the sum of the rows' losses at Ax. */
  static void requireRowSum(
      LinearOperator a, RowLoss loss, double[] x, double value, double[] gradient) {
    double[] z = Algebra.apply(a, x);
    double sum = IntStream.range(0, z.length).mapToDouble(i -> loss.value(i, z[i])).sum();
    require(isClose(value, sum), "the value is {}, but the rows' losses add up to {}", value, sum);
    double[] slopes = IntStream.range(0, z.length).mapToDouble(i -> loss.slope(i, z[i])).toArray();
    double[] expected = Algebra.applyTransposed(a, slopes);
    require(
        isClose(gradient, expected, Algebra.magnitude(expected, slopes)),
        "the gradient is {}, but A' slope(Ax) is {}",
        gradient,
        expected);
  }

  private static void matchesModel(SmoothFunction f, Reducible reducible, int size, Trial trial) {
    SmoothLaws.forPoints(
        f,
        size,
        trial,
        (x, points) -> {
          Observations model = reducible.modelAt(x.clone());
          require(
              model.operator().columns() == size,
              "the model has {} columns for {} unknowns",
              model.operator().columns(),
              size);
          List<double[]> places =
              reducible.isModelExact() ? List.of(x, points.next(0), points.next(1)) : List.of(x);
          for (double[] y : places) {
            double[] actual = gradient(f, y);
            double[] modelled =
                Algebra.applyTransposed(
                    model.operator(), minus(Algebra.apply(model.operator(), y), model.targets()));
            require(
                Vectors.distance(actual, modelled) <= 1e-7 * Algebra.magnitude(actual, y),
                "at {} the gradient is {}, but that of the model taken at x is {}",
                y,
                actual,
                modelled);
          }
          for (double[] d : points.directions()) {
            trial.given("x = {}, d = {}", x, d);
            double stretch = Vectors.norm(Algebra.apply(model.operator(), d));
            SmoothLaws.requireSlope(
                "the model's curvature ‖Rd‖²",
                stretch * stretch,
                t ->
                    SmoothLaws.isInside(f, plus(x, t, d))
                        ? Vectors.dot(gradient(f, plus(x, t, d)), d)
                        : Double.POSITIVE_INFINITY,
                1e-5,
                Algebra.magnitude(x) * Algebra.magnitude(gradient(f, x)));
          }
        });
  }
}
