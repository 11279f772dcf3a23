package org.simplebilevel.algorithms.auto.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.internal.outcome.Unsolved;
import org.simplebilevel.algorithms.auto.internal.shape.Spectral;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.ConvexFunction;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.LossOfProduct;

/** A problem's levels, each with the terms that its functions describe. */
public final class Model {
  private static final double WIDEST_RANGE = 1e130;

  private final BilevelProblem problem;
  private final DoubleConsumer flops;
  private final List<Description> levels = new ArrayList<>();
  private final Map<Integer, Derived> derived = new HashMap<>();
  private final Program first;

  public Model(BilevelProblem problem, DoubleConsumer flops) {
    this(problem, Doubles.EPSILON, flops);
  }

  /** Takes the relative error of the inner problem's entries. */
  public Model(BilevelProblem problem, double entryError, DoubleConsumer flops) {
    this.problem = problem;
    this.flops = flops;
    describe(Stream.of(problem.loss(), problem.penalty()));
    describe(Stream.concat(problem.outerSmooth().stream(), problem.outerProx().stream()));
    problem.laterLevels().forEach(level -> describe(Stream.of(level)));
    first =
        new Program(
            this,
            0,
            levels.get(0).variables(),
            levels.get(0).blocks(),
            Program.Heritage.ofData(entryError));
  }

  private void describe(Stream<? extends ConvexFunction> functions) {
    Description level =
        new Description(levels.isEmpty() ? problem.dimension() : variables(), flops);
    Affine x = Affine.variables(0, problem.dimension(), flops);
    functions.forEach(function -> level.add(function, x));
    levels.add(level);
  }

  public BilevelProblem problem() {
    return problem;
  }

  /** Returns where arithmetic is reported. */
  public DoubleConsumer flops() {
    return flops;
  }

  public int levels() {
    return levels.size();
  }

  /** Returns the strong convexity that the last level declares. */
  public double lastModulus() {
    List<ConvexFunction> later = problem.laterLevels();
    return later.isEmpty()
        ? Scales.outerStrongConvexity(problem)
        : later.get(later.size() - 1).strongConvexity();
  }

  /** Returns the number of unknowns and of all levels' auxiliary ones. */
  public int variables() {
    return levels.get(levels.size() - 1).variables();
  }

  /** Returns the inner problem. */
  public Program first() {
    return first;
  }

  /** Returns the level at a depth, over the faces of the one before it. */
  public Program over(int depth, List<Block> faces, Program.Heritage heritage) {
    Description level = levels.get(depth);
    return new Program(
        this,
        depth,
        level.variables(),
        Stream.concat(faces.stream(), level.blocks().stream()).toList(),
        heritage);
  }

  /** Returns what is known of the level at a depth, if it had these maps the last time too. */
  Derived derived(int depth, List<LinearOperator> maps) {
    Derived known = derived.get(depth);
    if (known == null || !known.isOf(maps)) {
      known = new Derived(maps);
      derived.put(depth, known);
    }
    return known;
  }

  /** Returns whether some function shows only its prox or its gradient. */
  public boolean hasBlackBox() {
    return levels.stream()
        .flatMap(level -> level.blocks().stream())
        .flatMap(block -> block.cells.stream())
        .anyMatch(cell -> !(cell.shape() instanceof Spectral));
  }

  /** Ends the run if products of a loss's data would overflow or underflow. */
  public void requireInRange() {
    LossOfProduct loss = problem.loss().ability(LossOfProduct.class).orElse(null);
    if (loss == null) {
      return;
    }
    LinearOperator a = loss.operator();
    double pull = pullAtZero(problem);
    SplittableRandom random = new SplittableRandom(0);
    double[] columns =
        Operators.transposedTimes(a, Doubles.of(a.rows(), i -> random.nextDouble(-1, 1)));
    Arrays.setAll(columns, j -> Math.abs(columns[j]));
    if (!(Math.max(pull, Doubles.max(columns)) <= WIDEST_RANGE)
        || Math.min(pull > 0 ? pull : 1, Doubles.minPositive(columns)) < 1 / WIDEST_RANGE) {
      throw new Unsolved(Diagnoses.OUT_OF_RANGE);
    }
  }

  /**
   * Returns the norm of the rows' slopes at 0, which is ‖b‖ for least squares; 0 for smooth losses.
   */
  public static double pullAtZero(BilevelProblem problem) {
    return problem
        .loss()
        .ability(LossOfProduct.class)
        .flatMap(
            loss ->
                loss.rowLoss()
                    .ability(ClippedSquares.class)
                    .map(
                        rows ->
                            Vectors.norm(
                                Doubles.of(loss.operator().rows(), i -> rows.slope(i, 0)))))
        .orElse(0.0);
  }
}
