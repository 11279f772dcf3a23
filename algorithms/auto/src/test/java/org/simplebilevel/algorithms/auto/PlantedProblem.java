package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.ElasticNet;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.Nonnegative;
import org.simplebilevel.operators.prox.Zero;
import org.simplebilevel.operators.smooth.Huber;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.smooth.Smoothness;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.RowLoss;

/**
 * A problem built backwards. The solution x, the rows' slopes u and the inner gradient d come
 * first; A is then made to satisfy {@code A'u = d}, b to give the slopes u, and the linear term of
 * h to balance chosen multipliers. No solver takes part.
 */
final class PlantedProblem {
  private enum Loss {
    SQUARES,
    HUBER,
    LOGISTIC
  }

  private enum Shape {
    NONE,
    NONNEGATIVE,
    BOX,
    L1
  }

  private enum Choice {
    DISTANCE,
    SMOOTHNESS,
    ELASTIC_NET,
    L1
  }

  final BilevelProblem problem;
  final double[] solution;
  final double[] start;
  final double condition;
  final String description;

  private final Draws draws;
  private final int rows;
  private final int columns;
  private final Loss loss;
  private final Shape shape;
  private final Choice choice;
  private final double[] gradient;
  private final double[] slopes;
  private final boolean[] clipped;

  /** The side, +1 or -1, to which a coordinate at a kink may still move; 0 inside, 2 if fixed. */
  private final int[] room;

  private double l1Weight;
  private int rank;

  /**
   * Draws a problem.
   *
   * @param digits the largest power of ten in the condition number
   * @param tame whether the residual is kept small enough for rounded data to determine x
   */
  PlantedProblem(long seed, double digits, boolean tame) {
    draws = new Draws(seed);
    int largest = draws.oneOf(6, 25, 25, 70);
    rows = draws.between(2, largest);
    columns = draws.between(1, largest);
    loss = draws.oneOf(Loss.SQUARES, Loss.SQUARES, Loss.SQUARES, Loss.HUBER, Loss.LOGISTIC);
    shape = draws.oneOf(Shape.values());
    choice = draws.oneOf(Choice.values());
    double spread =
        draws.powerOfTen(0, tame && loss == Loss.LOGISTIC ? Math.min(3, digits) : digits);
    boolean consistent = loss != Loss.LOGISTIC && shape != Shape.L1 && draws.chance(0.5);
    solution = new double[columns];
    gradient = new double[columns];
    room = new int[columns];
    clipped = new boolean[rows];
    plantSolution(consistent);
    slopes = plantSlopes(consistent);
    double[][] a = matrix(spread);
    condition = condition(a);
    // Rounding A moves x by epsilon * condition² * residual, however good the solver.
    double residual =
        Math.min(1, tame ? 1e6 / (condition * condition) : 1) * draws.powerOfTen(-2, 0);
    double slopeScale = loss == Loss.LOGISTIC ? 1 : residual;
    boolean graded = draws.chance(0.25);
    double unit = draws.chance(0.5) ? 1 : draws.powerOfTen(-9, 9);
    double[] scales = Doubles.of(columns, j -> unit * (graded ? draws.powerOfTen(-3, 3) : 1));
    double dataUnit = loss == Loss.LOGISTIC || draws.chance(0.5) ? 1 : draws.powerOfTen(-9, 9);
    for (double[] row : a) {
      Arrays.setAll(row, j -> row[j] * scales[j] * dataUnit);
    }
    Arrays.setAll(solution, j -> solution[j] / scales[j]);
    Arrays.setAll(slopes, i -> slopes[i] * slopeScale * dataUnit);
    double gradientUnit = slopeScale * dataUnit * dataUnit * l1Weight;
    String storage = draws.oneOf("dense", "dense", "sparse", "matrix-free");
    BilevelProblem.Builder builder = BilevelProblem.builder(columns);
    builder.loss(lossOf(Operators.of(a, storage))).penalty(penalty(scales, gradientUnit));
    problem = withOuter(builder, a, scales).build();
    double distance = draws.oneOf(0.0, 1.0, 1e3) / unit;
    start = Doubles.of(columns, j -> distance * draws.uniform(-1, 1));
    description =
        String.format(
            Locale.ROOT,
            "seed %d: %dx%d %s %s %s %s%s%s, condition %.0e",
            seed,
            rows,
            columns,
            storage,
            loss,
            shape,
            choice,
            consistent ? " consistent" : "",
            graded ? " graded" : "",
            condition);
  }

  private void plantSolution(boolean consistent) {
    double atKink = shape == Shape.NONE ? 0 : draws.oneOf(0.2, 0.5, 0.9);
    double degenerate = consistent ? 1 : draws.oneOf(0.0, 0.3, 0.8);
    double zeroInside = choice == Choice.L1 || choice == Choice.ELASTIC_NET ? 0.3 : 0;
    for (int j = 0; j < columns; j++) {
      int side = shape == Shape.NONNEGATIVE || draws.chance(0.5) ? 1 : -1;
      if (j > 0 && draws.chance(atKink)) {
        boolean tied = draws.chance(degenerate);
        solution[j] = shape == Shape.BOX ? -2 * side : 0;
        room[j] = tied ? side : 2;
        double slack = tied ? 0 : draws.uniform(0.05, 0.95);
        gradient[j] = shape == Shape.L1 ? -side * (1 - slack) : side * slack;
      } else {
        boolean zero =
            j > 0 && (shape == Shape.NONE || shape == Shape.BOX) && draws.chance(zeroInside);
        solution[j] = zero ? 0 : side * draws.uniform(0.05, 1.9);
        gradient[j] = shape == Shape.L1 ? -side : 0;
      }
    }
  }

  private double[] plantSlopes(boolean consistent) {
    double[] u = new double[rows];
    for (int i = 0; i < rows && !consistent; i++) {
      clipped[i] = loss == Loss.HUBER && i > 0 && draws.chance(0.3);
      u[i] = (draws.chance(0.5) ? 0.5 : -0.5) * (clipped[i] ? 1 : draws.uniform(0.1, 0.9));
    }
    return u;
  }

  /** Returns a matrix of norm about 1 whose range is orthogonal to u, plus {@code u d'/‖u‖²}. */
  private double[][] matrix(double spread) {
    double length = Vectors.norm(slopes);
    int full = Math.min(rows - (length > 0 ? 1 : 0), columns);
    rank = draws.chance(0.5) ? full : draws.between(1, full);
    double[][] left = draws.orthonormal(rank, slopes);
    double[][] right = draws.orthonormal(rank, new double[columns]);
    int pattern = draws.between(0, 2);
    double[][] a = new double[rows][columns];
    for (int k = 0; k < rank; k++) {
      double depth = k / Math.max(1.0, rank - 1);
      double value =
          Math.pow(
              spread,
              pattern == 0 ? -depth : pattern == 1 ? -Math.floor(depth) : -Math.rint(depth));
      addOuterProduct(a, value, left[k], right[k]);
    }
    double pull = Vectors.norm(gradient);
    if (pull > 0) {
      double strength = draws.uniform(0.1, 1);
      addOuterProduct(a, strength, Draws.unit(slopes), Draws.unit(gradient));
      l1Weight = strength * length / pull;
      rank = Math.min(rank + 1, columns);
    }
    return a;
  }

  private static void addOuterProduct(double[][] a, double factor, double[] left, double[] right) {
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < right.length; j++) {
        a[i][j] += factor * left[i] * right[j];
      }
    }
  }

  private double condition(double[][] a) {
    double[] values = SingularOps_DDRM.singularValues(new DMatrixRMaj(a));
    return values[0] / values[rank - 1];
  }

  private SmoothFunction lossOf(LinearOperator a) {
    double[] z = new double[rows];
    a.apply(solution, z);
    if (loss == Loss.LOGISTIC) {
      return ShiftedLogistic.withSlopes(a, z, slopes);
    }
    double largest = Doubles.max(slopes);
    double[] b =
        Doubles.of(rows, i -> z[i] - slopes[i] * (clipped[i] ? draws.oneOf(1.0, 2.0, 30.0) : 1));
    if (loss == Loss.SQUARES) {
      return new LeastSquares(new Observations(a, b));
    }
    boolean anyClipped = IntStream.range(0, rows).anyMatch(i -> clipped[i]);
    double delta = largest == 0 ? Doubles.max(z) / 3 : largest * (anyClipped ? 1 : 1.5);
    return new Huber(new Observations(a, b), delta);
  }

  private ProxOperator penalty(double[] scales, double weight) {
    return switch (shape) {
      case NONE -> new Zero();
      case NONNEGATIVE -> new Nonnegative();
      case BOX ->
          new Box(
              Values.of(Doubles.of(columns, j -> -2 / scales[j])),
              Values.of(Doubles.of(columns, j -> 2 / scales[j])));
      case L1 -> new L1Norm(Values.of(Doubles.of(columns, j -> weight * scales[j])));
    };
  }

  /** Tilts h so that its subgradient, the multipliers of Ax and those of the kinks add up to 0. */
  private BilevelProblem.Builder withOuter(
      BilevelProblem.Builder builder, double[][] a, double[] scales) {
    double size = Vectors.norm(solution) / Math.sqrt(columns);
    double[] pull = new double[columns];
    for (int i = 0; i < rows; i++) {
      addOuterProduct(new double[][] {pull}, clipped[i] ? 0 : 1, draws.normal(1), a[i]);
    }
    double[] direction = Draws.unit(pull);
    double l1 =
        choice == Choice.L1 || choice == Choice.ELASTIC_NET ? size * draws.uniform(0.1, 3) : 0;
    double degenerate = choice == Choice.L1 ? 0 : draws.oneOf(0.0, 0.5);
    Optional<Quadratic> hessian =
        switch (choice) {
          case DISTANCE -> Optional.of(new SquaredNorm());
          case SMOOTHNESS -> Optional.of(new Smoothness(new Dimension(columns)));
          case ELASTIC_NET, L1 -> Optional.empty();
        };
    double[] tilt = new double[columns];
    hessian.ifPresent(q -> q.hessianTimes(solution, tilt));
    for (int j = 0; j < columns; j++) {
      double push = size * (room[j] == 2 ? draws.uniform(-1, 1) : -room[j] * draws.uniform(0.1, 1));
      boolean weak = draws.chance(degenerate);
      double sign =
          solution[j] != 0
              ? Math.signum(solution[j])
              : room[j] == 0 ? draws.uniform(-0.9, 0.9) : room[j] % 2;
      double own = l1 * sign + (choice == Choice.ELASTIC_NET ? solution[j] : 0);
      tilt[j] = -(tilt[j] + own + direction[j] * size * Math.sqrt(columns) + (weak ? 0 : push));
    }
    ProxOperator prox = choice == Choice.L1 ? new L1Norm(l1) : new ElasticNet(l1, 1);
    return builder.outer(
        new Tilted(hessian, tilt, choice == Choice.SMOOTHNESS ? 5 : 1), l1 > 0 ? prox : null);
  }

  /**
   * Returns the relative distance to the bilevel solution. An h without curvature may have many,
   * and then a point is as far from them as its two objectives show.
   */
  double errorOf(double[] x) {
    double distance = Vectors.distance(x, solution) / Vectors.norm(solution);
    if (choice != Choice.L1) {
      return distance;
    }
    LinearOperator a = problem.loss().ability(LossOfProduct.class).orElseThrow().operator();
    RowLoss rowLoss = problem.loss().ability(LossOfProduct.class).orElseThrow().rowLoss();
    double[] z = new double[rows];
    double[] planted = new double[rows];
    a.apply(x, z);
    a.apply(solution, planted);
    double inner =
        Vectors.norm(Doubles.of(rows, i -> rowLoss.slope(i, z[i]) - rowLoss.slope(i, planted[i])))
            / Vectors.norm(planted);
    double length = Math.max(Vectors.norm(x), Vectors.norm(solution));
    double outer =
        Math.abs(problem.outerValue(x) - problem.outerValue(solution))
            / (length * Vectors.norm(solution));
    return Math.min(distance, Math.max(inner, outer));
  }
}
