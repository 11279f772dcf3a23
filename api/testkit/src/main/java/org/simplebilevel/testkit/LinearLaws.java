package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Algebra.apply;
import static org.simplebilevel.testkit.Algebra.applyTransposed;
import static org.simplebilevel.testkit.Algebra.plus;
import static org.simplebilevel.testkit.Trial.require;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.simplebilevel.spi.Capable;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.spi.ability.StoredOperator;
import org.simplebilevel.testkit.ArrayLaws.Mapping;

/** The promises of a linear operator and of its abilities. */
final class LinearLaws {

  private LinearLaws() {}

  static void addTo(Suite<LinearOperator> suite) {
    addCheap(suite);
    suite.law("is linear", LinearLaws::isLinear);
    ThreadLaws.addForShared(suite, (a, size) -> mappings(a));
    ArrayLaws.addTo(suite, (a, size) -> mappings(a));
    suite
        .where("", a -> a.norm().isPresent())
        .law("the declared norm is an upper bound", LinearLaws::isBounded);
    Suite.abilityLaw(
        suite, StoredOperator.class, "the entries give the products", LinearLaws::matchesEntries);
    Suite.abilityLaw(
        suite, FusedGradient.class, "one pass equals two", LinearLaws::fusesFaithfully);
    addKernelName(suite);
  }

  /** Adds the laws that are quick at any size. */
  static void addCheap(Suite<LinearOperator> suite) {
    suite.law("applyTransposed is the adjoint of apply", LinearLaws::hasAdjoint);
  }

  static <T extends Capable> void addKernelName(Suite<T> suite) {
    Suite.abilityLaw(
        suite,
        NamedKernel.class,
        "the name is not blank",
        (owner, named, size, trial) -> require(!named.kernel().isBlank(), "kernel() is blank"));
  }

  private static List<Mapping> mappings(LinearOperator a) {
    List<Mapping> mappings = new ArrayList<>();
    mappings.add(new Mapping("apply(x, result)", a.columns(), a.rows(), a::apply));
    mappings.add(
        new Mapping("applyTransposed(x, result)", a.rows(), a.columns(), a::applyTransposed));
    a.ability(FusedGradient.class)
        .ifPresent(
            fused ->
                mappings.add(
                    new Mapping(
                        "lossGradient(loss, x, result)",
                        a.columns(),
                        a.columns(),
                        (x, result) -> fused.lossGradient(new Clipped(1), x, result))));
    return mappings;
  }

  private static void hasAdjoint(LinearOperator a, int size, Trial trial) {
    Points outputs = new Points(a.rows());
    outputs.direction();
    for (double[] x : new Points(a.columns()).atAllScales(3)) {
      double[] y = outputs.next(0);
      trial.given("x = {}, y = {}", x, y);
      double[] forth = apply(a, x);
      double[] back = applyTransposed(a, y);
      double left = Vectors.dot(forth, y);
      double right = Vectors.dot(x, back);
      double magnitude =
          Vectors.norm(forth) * Vectors.norm(y)
              + Vectors.norm(x) * (Vectors.norm(back) + 1e-5 * Vectors.norm(y));
      require(
          Math.abs(left - right) <= Algebra.ROUNDING * magnitude,
          "(Ax)'y = {}, but x'(A'y) = {}; Ax = {}, A'y = {}",
          left,
          right,
          forth,
          back);
    }
  }

  private static void isLinear(LinearOperator a, int size, Trial trial) {
    Points points = new Points(a.columns());
    for (double[] x : points.atAllScales(2)) {
      double[] y = points.next(0);
      trial.given("x = {}, y = {}", x, y);
      double[] ofX = apply(a, x);
      double[] ofY = apply(a, y);
      double[] together = apply(a, plus(x, -2, y));
      require(
          Algebra.isClose(together, plus(ofX, -2, ofY), Algebra.magnitude(x, ofX, ofY)),
          "A(x - 2y) = {}, but Ax - 2Ay = {}",
          together,
          plus(ofX, -2, ofY));
    }
  }

  private static void isBounded(LinearOperator a, int size, Trial trial) {
    double declared = a.norm().orElseThrow();
    require(declared >= 0 && Double.isFinite(declared), "norm() is {}", declared);
    double[] x =
        Algebra.dominant(d -> applyTransposed(a, apply(a, d)), new Points(a.columns()).direction());
    trial.given("x = {}", (Object) x);
    double stretch = Vectors.norm(apply(a, x));
    require(
        stretch <= declared * (1 + SmoothLaws.CONSTANT_SLACK),
        "‖Ax‖ / ‖x‖ is {}, above norm() = {}",
        stretch,
        declared);
  }

  private static void matchesEntries(
      LinearOperator a, StoredOperator stored, int size, Trial trial) {
    Matrix matrix = stored.matrix();
    require(
        matrix.rows() == a.rows() && matrix.columns() == a.columns(),
        "the operator is {} by {}, but its matrix is {} by {}",
        a.rows(),
        a.columns(),
        matrix.rows(),
        matrix.columns());
    SmallOperator plain = new SmallOperator(matrix);
    for (double[] x : new Points(a.columns()).assorted(0, 3)) {
      trial.given("x = {}", (Object) x);
      require(
          Algebra.isClose(apply(a, x), apply(plain, x)),
          "apply gives {}, but the matrix gives {}",
          apply(a, x),
          apply(plain, x));
    }
  }

  private static void fusesFaithfully(
      LinearOperator a, FusedGradient fused, int size, Trial trial) {
    Map<String, RowLoss> losses = new LinkedHashMap<>();
    losses.put("(z - row mod 3)²/2", new Clipped(Double.POSITIVE_INFINITY));
    losses.put("Huber's, of z - row mod 3", new Clipped(1));
    losses.put("sqrt(1 + (z - row mod 3)²)", new Hyperbola());
    losses.forEach(
        (name, loss) -> {
          for (double[] x : new Points(a.columns()).assorted(0, 3)) {
            trial.given("x = {}, loss = {}", x, name);
            double[] gradient = new double[x.length];
            double value = fused.lossGradient(loss, x.clone(), gradient);
            SmoothAbilityLaws.requireRowSum(a, loss, x, value, gradient);
          }
        });
  }

  private record Clipped(double limit) implements ClippedSquares {
    @Override
    public double target(int row) {
      return row % 3;
    }

    @Override
    public double minSlope(int row) {
      return -limit;
    }

    @Override
    public double maxSlope(int row) {
      return limit;
    }
  }

  /** A loss without abilities, which a kernel can only call. */
  private static final class Hyperbola implements RowLoss {
    @Override
    public double value(int row, double z) {
      return Math.hypot(1, z - row % 3);
    }

    @Override
    public double slope(int row, double z) {
      return (z - row % 3) / value(row, z);
    }

    @Override
    public double curvature(int row, double z) {
      return Math.pow(value(row, z), -3);
    }

    @Override
    public double maxCurvature() {
      return 1;
    }
  }
}
