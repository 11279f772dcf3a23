package org.simplebilevel.algorithms.auto.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simplebilevel.algorithms.auto.internal.face.Linearization;
import org.simplebilevel.algorithms.auto.internal.face.Position;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.algorithms.auto.internal.verify.Verifier;
import org.simplebilevel.algorithms.auto.route.Route;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;

/**
 * How free the fit was: the dimension of the inner minimizers, and the unknowns that move over
 * them. At a solution they span the cone of directions that keep the fixed rows and leave no bound,
 * and that cone may hold a bound fixed too, as when two nonnegative unknowns sum to 0.
 */
record Freedom(int dimension, List<Integer> moving) {
  private static final int MOST_NAMES = 12;
  private static final int MOST_VARIABLES = 2000;
  private static final int MOST_STEPS = 500;

  /** A move by this share of a point is beyond its error. */
  private static final double CLEAR = 1e-6;

  /**
   * Measures the faces that a level begins with, at a point on them; empty if they are large, or
   * curved at that point.
   *
   * @param other a second point on them, or the same. A bound that it leaves holds nothing.
   */
  static Optional<Freedom> of(
      Program level, double[] point, double[] other, List<Route> routes, Work work) {
    if (Verifier.isLarge(level) || level.variables() > MOST_VARIABLES || !level.isStored()) {
      return Optional.empty();
    }
    int faces = level.heritage().rows();
    Position at = new Position(level, point, new double[0]);
    if (level.placed().stream().anyMatch(cell -> cell.start() < faces && !isInside(at, cell))) {
      return Optional.empty();
    }
    IntPredicate off = offKinks(at, other);
    IntPredicate held =
        r ->
            r < faces
                && level.curveOf(r) != null
                && at.spots[r] != null
                && at.spots[r].isPinned()
                && !off.test(r);
    IntPredicate fixed =
        r -> held.test(r) && Objects.requireNonNull(at.spots[r]).curve.pieces() == 0;
    int[] bounds = Doubles.indices(faces, r -> held.test(r) && !fixed.test(r));
    Program first = level.model().first();
    Linearization loose =
        Linearization.known(first, Doubles.indices(faces, fixed))
            .filter(found -> first.variables() == level.variables())
            .orElseGet(() -> holding(level, fixed, false));
    int taken =
        bounds.length == 0 || Linearization.knowsIndependent(level, Doubles.indices(faces, held))
            ? bounds.length
            : loose.nullity() - holding(level, held, false).nullity();
    // Bounds hold each other only if they move at all, and not independently.
    if (taken == 0 || taken == bounds.length) {
      return measured(level, loose, fixed);
    }
    return leavable(at, fixed, bounds, routes, work)
        .flatMap(
            left -> {
              IntPredicate forced = r -> held.test(r) && !left.get(r);
              return measured(level, holding(level, forced, false), forced);
            });
  }

  /** Returns the test whether another point is clearly off the kink at which a row is pinned. */
  private static IntPredicate offKinks(Position at, double[] other) {
    Program level = at.program;
    double[] point = Arrays.copyOf(other, level.variables());
    double[] moves = level.times(Doubles.minus(point, at.x));
    double margin = CLEAR * Math.max(at.sizeOfVariables(point), at.sizeOfVariables(at.x));
    return r -> {
      Spot spot = Objects.requireNonNull(at.spots[r]);
      double inward = spot.segment == 0 ? moves[r] : -moves[r];
      return spot.curve.pieces() > 0 && inward * level.rowScales()[r] > margin;
    };
  }

  private static boolean isInside(Position at, Placed cell) {
    List<Spot> spots =
        IntStream.range(cell.start(), cell.end())
            .mapToObj(r -> at.spots[r])
            .filter(Objects::nonNull)
            .toList();
    double margin = 1e-9 * Vectors.norm(cell.read(at.argument));
    return !spots.isEmpty()
        && spots.stream()
            .allMatch(
                spot -> !Segments.isKink(Segments.holding(spot.curve, spot.argument, margin)));
  }

  /**
   * Rewards leaving each bound by up to 1. In a cone, all that can be left can be left that far at
   * once.
   */
  private static Optional<BitSet> leavable(
      Position at, IntPredicate fixed, int[] bounds, List<Route> routes, Work work) {
    Program level = at.program;
    Curve[] curves =
        IntStream.range(0, level.rows())
            .mapToObj(r -> fixed.test(r) ? Curve.interval(0, 0) : Curve.linear(0))
            .toArray(Curve[]::new);
    double far = Double.POSITIVE_INFINITY;
    for (int r : bounds) {
      double scale = level.rowScales()[r];
      curves[r] =
          Objects.requireNonNull(at.spots[r]).segment == 0
              ? new PiecewiseCurve(
                  new double[] {0, 1 / scale, far}, new double[] {-scale, 0}, new double[2])
              : new PiecewiseCurve(
                  new double[] {-far, -1 / scale, 0}, new double[] {0, scale}, new double[2]);
    }
    Stage stage =
        new Stage(
            directions(level, r -> curves[r], false),
            routes,
            new double[0],
            List.of(),
            SolveRequest.DEFAULT_TOLERANCE,
            work);
    return stage
        .solve(MOST_STEPS)
        .map(
            found -> {
              BitSet left = new BitSet();
              IntStream.of(bounds)
                  .filter(r -> Math.abs(found.at.argument[r]) * level.rowScales()[r] > 0.5)
                  .forEach(left::set);
              return left;
            });
  }

  private static Optional<Freedom> measured(
      Program level, Linearization space, IntPredicate fixed) {
    if (space.isIterative()) {
      return Optional.empty();
    }
    int unknowns = level.problem().dimension();
    int auxiliary = level.variables() == unknowns ? 0 : holding(level, fixed, true).nullity();
    int dimension = space.nullity() - auxiliary;
    return Optional.of(
        new Freedom(
            dimension,
            dimension == 0 ? List.of() : IntStream.of(space.freeUnknowns()).boxed().toList()));
  }

  private static Linearization holding(Program level, IntPredicate fixed, boolean withUnknowns) {
    Program cone =
        directions(
            level, r -> fixed.test(r) ? Curve.interval(0, 0) : Curve.linear(0), withUnknowns);
    return new Linearization(new Position(cone, new double[0], new double[0]), false);
  }

  /** Returns the faces' rows as functions of a direction, perhaps with the unknowns held at 0. */
  private static Program directions(
      Program level, IntFunction<Curve> curves, boolean withUnknowns) {
    List<Block> blocks = new ArrayList<>();
    int first = 0;
    for (int k = 0; first < level.heritage().rows(); k++) {
      Block block = level.parts().get(k);
      int start = first;
      blocks.add(Block.of(block.map, new double[block.rows()], i -> curves.apply(start + i)));
      first += block.rows();
    }
    int unknowns = withUnknowns ? level.problem().dimension() : 0;
    blocks.add(
        Block.of(
            Operators.selection(IntStream.range(0, unknowns).toArray(), j -> 1, level.variables()),
            new double[unknowns],
            j -> Curve.interval(0, 0)));
    return new Program(
        level.model(),
        Program.AUXILIARY,
        level.variables(),
        blocks,
        level.heritage().withoutTurns());
  }

  Diagnosis diagnosis(BilevelProblem problem) {
    if (dimension == 0) {
      return Diagnoses.UNIQUE;
    }
    String names =
        moving.stream()
            .limit(MOST_NAMES)
            .map(j -> Diagnoses.nameOf(problem, j))
            .collect(Collectors.joining(", "));
    String more =
        moving.size() > MOST_NAMES ? " and " + (moving.size() - MOST_NAMES) + " more" : "";
    return Diagnoses.manyMinimizers(
        dimension,
        moving.size() == problem.dimension() && !more.isEmpty() ? "all unknowns" : names + more);
  }
}
