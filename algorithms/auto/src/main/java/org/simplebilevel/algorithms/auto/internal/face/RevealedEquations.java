package org.simplebilevel.algorithms.auto.internal.face;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.PivotedQr;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.operators.internal.factor.RowSum;
import org.simplebilevel.operators.internal.factor.Triangularizer;

/**
 * Solves a face's equations by dense rank-revealing factorizations. Pinned rows with one entry fix
 * their variables. Of the rest, those that the rows cannot tell apart stay where they are; the
 * pinned rows determine some, and the curved rows the others.
 */
final class RevealedEquations implements Equations {
  /** Weights that differ by less than this leave the rank as it is. */
  private static final double SIMILAR_WEIGHTS = 30;

  /** With more rows than this for each column, a dense copy and its Q take too much room. */
  private static final int TALL = 4;

  /** Below this many operations the rank is revealed without first hoping that it is full. */
  private static final double LEAST_SPARED = 1e7;

  /** A condition number up to this leaves no doubt about the rank. */
  private static final double CLEARLY_DEFINITE = 1e5;

  private final FaceRows face;
  private final Program program;
  private final Row[] rows;
  private final Roles roles;
  private final int[] doubtful;
  private final PivotedQr stack;
  private final int[] moving;
  private final Elimination pinned;
  private final ReducedCurvature curved;
  private double condition;
  private @Nullable PivotedQr bySize;

  /**
   * Factorizes. Where pinned and curved rows together may fix every variable, their own factors
   * usually show that they do, which spares the largest factorization.
   */
  static RevealedEquations of(FaceRows face, Row[] rows) {
    Roles roles = new Roles(face, rows);
    int[] doubtful = roles.doubtful();
    double height = roles.pinned.length + roles.curved.length;
    if (roles.pinned.length > 0
        && roles.curved.length > 0
        && height >= doubtful.length
        && height * doubtful.length * doubtful.length >= LEAST_SPARED) {
      RevealedEquations hoped = new RevealedEquations(face, rows, roles, new int[0]);
      if (hoped.resolvesAll() && hoped.conditionOfFactors() <= CLEARLY_DEFINITE) {
        hoped.condition = hoped.conditionOfFactors();
        return hoped;
      }
    }
    return new RevealedEquations(face, rows, roles, doubtful);
  }

  private RevealedEquations(FaceRows face, Row[] rows, Roles roles, int[] doubtful) {
    this.face = face;
    this.rows = rows;
    this.roles = roles;
    this.doubtful = doubtful;
    program = face.program;
    double[] scales = program.rowScales();
    double[] roots = Doubles.of(rows.length, r -> 1 / Math.sqrt(face.compliances[r]));
    double[] ratios =
        Doubles.of(roles.curved.length, k -> roots[roles.curved[k]] / scales[roles.curved[k]]);
    boolean curvedAlone =
        roles.pinned.length == 0
            && doubtful.length == roles.free.length
            && DoubleStream.of(ratios).min().orElse(1) * SIMILAR_WEIGHTS > Doubles.max(ratios);
    int[] both = IntStream.concat(IntStream.of(roles.pinned), IntStream.of(roles.curved)).toArray();
    double rounding =
        PivotedQr.roundingOf(both.length, roles.free.length) * face.error / Doubles.EPSILON;
    boolean pinnedAlone = roles.curved.length == 0 && doubtful.length == roles.free.length;
    Row[] stacked = restricted(both, doubtful, curvedAlone ? roots : scales);
    stack = factor(stacked, doubtful.length, !pinnedAlone, rounding);
    condition = stack.condition();
    BitSet frozen = new BitSet();
    IntStream.of(stack.dependent()).forEach(k -> frozen.set(doubtful[k]));
    moving =
        pinnedAlone || curvedAlone
            ? doubtful
            : IntStream.of(roles.free).filter(j -> !frozen.get(j)).toArray();
    double[] units = curvedAlone ? Doubles.filled(moving.length, 1) : units(roots);
    if (pinnedAlone) {
      pinned = new Elimination(stack, roles.pinned.length);
    } else {
      pinned =
          Elimination.of(restricted(roles.pinned, moving, scales), units, rounding, program::spend);
    }
    if (pinnedAlone) {
      curved = ReducedCurvature.none();
    } else if (curvedAlone) {
      curved = ReducedCurvature.of(stack);
    } else if (roles.curved.length == 0 && stack.rank() == 0) {
      curved = ReducedCurvature.diagonal(pinned, program::spend);
    } else {
      curved = reduce(roots, rounding);
    }
  }

  /** Estimates the operations of the factorizations; infinity if they would not fit in the heap. */
  static double cost(FaceRows face, Row[] rows) {
    Roles roles = new Roles(face, rows);
    double free = roles.free.length;
    double doubtful = roles.doubtful().length;
    double pinned = roles.pinned.length;
    double general = pinned + roles.curved.length;
    double left = Math.min(Math.max(0, free - pinned), free - doubtful + roles.curved.length);
    boolean diagonal = doubtful == 0 && roles.curved.length == 0;
    double held = (pinned + Math.min(general, free)) * free + (diagonal ? 0 : left * left);
    double reduced =
        diagonal
            ? pinned * pinned * left
            : 2 * (roles.curved.length + free - doubtful) * left * (left + pinned);
    return 48 * held > Runtime.getRuntime().maxMemory()
        ? Double.POSITIVE_INFINITY
        : 2 * general * doubtful * Math.min(general, doubtful)
            + 2 * pinned * free * Math.min(pinned, free)
            + reduced;
  }

  /** Returns weighted rows on some variables. */
  private Row[] restricted(int[] wanted, int[] variables, double[] weights) {
    int[] places = new int[program.variables()];
    Arrays.fill(places, -1);
    for (int k = 0; k < variables.length; k++) {
      places[variables[k]] = k;
    }
    Row[] kept = new Row[variables.length == 0 ? 0 : wanted.length];
    Arrays.setAll(kept, i -> rows[wanted[i]].restricted(weights[wanted[i]], places));
    return kept;
  }

  /** Factorizes rows; very many are first reduced to a triangle, if their Q is not needed. */
  private PivotedQr factor(Row[] own, int width, boolean mayReduce, double rounding) {
    if (!mayReduce || own.length <= TALL * width) {
      return new PivotedQr(own, width, PivotedQr.Pivoting.BY_SHARE, rounding, program::spend);
    }
    Triangularizer reduced = new Triangularizer(own.length, width, program::spend);
    double[] line = new double[width];
    for (Row row : own) {
      Arrays.fill(line, 0);
      row.addTo(1, line);
      reduced.add(line);
    }
    return new PivotedQr(reduced.columns(), PivotedQr.Pivoting.BY_SHARE, rounding, program::spend);
  }

  /** Returns for each moving variable the move that costs about one unit of curvature. */
  private double[] units(double[] roots) {
    double[] squares = roles.ownCurvature.clone();
    for (int r : roles.pinned.length == 0 ? new int[0] : roles.curved) {
      addSquares(roots[r], rows[r], squares);
    }
    double least = Math.min(Doubles.minPositive(squares), Double.MAX_VALUE);
    return Doubles.of(
        moving.length,
        k -> least == Double.MAX_VALUE ? 1 : 1 / Math.sqrt(Math.max(squares[moving[k]], least)));
  }

  private static void addSquares(double factor, Row row, double[] squares) {
    for (int k = 0; k < row.size(); k++) {
      double entry = factor * row.values[k];
      squares[row.columns[k]] += entry * entry;
    }
  }

  private ReducedCurvature reduce(double[] roots, double rounding) {
    if (pinned.dimension() == 0) {
      return ReducedCurvature.none();
    }
    int[] own = Doubles.indices(moving.length, k -> roles.ownCurvature[moving[k]] > 0);
    Row[] all =
        Arrays.copyOf(restricted(roles.curved, moving, roots), roles.curved.length + own.length);
    for (int k = 0; k < own.length; k++) {
      all[roles.curved.length + k] = Row.of(own[k], Math.sqrt(roles.ownCurvature[moving[own[k]]]));
    }
    pinned.reduceAll(all);
    program.spend(2.0 * roles.curved.length * pinned.dimension() * pinned.rank());
    return ReducedCurvature.of(
        factor(all, pinned.dimension(), true, rounding / face.error * Doubles.EPSILON / 4));
  }

  @Override
  public Step solve(double[] gaps, double[] gradient) {
    Step step = new Step(gradient.length, gaps.length);
    double[] dx = step.variables;
    double[] scales = program.rowScales();
    for (int j = 0; j < dx.length; j++) {
      dx[j] = roles.fixers[j] < 0 ? 0 : -gaps[roles.fixers[j]] / roles.fixerEntries[j];
    }
    for (int r : roles.held) {
      step.gapsLeft[r] = gaps[r] + rows[r].dot(dx);
    }
    double[] misfit =
        Doubles.of(
            roles.pinned.length, k -> step.gapsLeft[roles.pinned[k]] * scales[roles.pinned[k]]);
    add(-1, pinned.fit(misfit), dx);
    IntStream.range(0, misfit.length)
        .forEach(k -> step.gapsLeft[roles.pinned[k]] = misfit[k] / scales[roles.pinned[k]]);
    if (curved.isPresent()) {
      double[] pull = withCurvedSlopes(gaps, gradient, step);
      add(-1, pinned.expand(curved.solve(pinned.reduce(Doubles.pick(pull, moving)))), dx);
    }
    double[] rest = withCurvedSlopes(gaps, gradient, step);
    double[] multipliers = pinned.multipliers(Doubles.pick(rest, moving));
    for (int k = 0; k < multipliers.length; k++) {
      int r = roles.pinned[k];
      step.slopes[r] = -multipliers[k] * scales[r];
      rows[r].addTo(step.slopes[r], rest);
    }
    for (int j = 0; j < dx.length; j++) {
      if (roles.fixers[j] >= 0) {
        step.slopes[roles.fixers[j]] = -rest[j] / roles.fixerEntries[j];
      }
    }
    IntStream.of(stack.dependent())
        .forEach(k -> step.gradientLeft[doubtful[k]] = rest[doubtful[k]]);
    program.spend(
        8 * program.entries() + 4.0 * moving.length * (roles.pinned.length + pinned.dimension()));
    return step;
  }

  /** Sets the changes of the curved rows' slopes, and returns the gradient with them. */
  private double[] withCurvedSlopes(double[] gaps, double[] gradient, Step step) {
    RowSum sum = new RowSum(gradient.clone());
    for (int r : roles.yielding) {
      step.slopes[r] = (rows[r].dot(step.variables) + gaps[r]) / face.compliances[r];
      sum.add(step.slopes[r], rows[r]);
    }
    return sum.finish();
  }

  /** Returns whether these are the equations of a face, given that the rows are the same. */
  boolean areOf(FaceRows other) {
    return face.error == other.error
        && Arrays.equals(face.compliances, other.compliances)
        && Arrays.equals(face.binding, other.binding);
  }

  private void add(double factor, double[] onMoving, double[] dx) {
    for (int k = 0; k < moving.length; k++) {
      dx[moving[k]] += factor * onMoving[k];
    }
  }

  @Override
  public double[] flatDirection(double[] leftOver) {
    double[] direction = new double[leftOver.length];
    IntStream.of(stack.dependent()).forEach(k -> direction[doubtful[k]] = leftOver[doubtful[k]]);
    double[] image = image(direction);
    stack.solve(image);
    IntStream.range(0, image.length).forEach(k -> direction[doubtful[stack.pivots[k]]] = -image[k]);
    return direction;
  }

  private double[] image(double[] move) {
    double[] image = new double[stack.rank()];
    IntStream.range(0, doubtful.length)
        .forEach(k -> Doubles.add(move[doubtful[k]], stack.columns[k], image));
    return image;
  }

  /** Lets the largest columns make the move. */
  @Override
  public double[] shortened(double[] move) {
    if (nullity() == 0
        || stack.rank() == 0
        || Doubles.max(stack.norms) <= SIMILAR_WEIGHTS * Doubles.minPositive(stack.norms)) {
      return move;
    }
    if (bySize == null) {
      bySize = new PivotedQr(stack.columns, PivotedQr.Pivoting.BY_SIZE, face.error, program::spend);
    }
    double[] image = image(move);
    bySize.rotate(image);
    bySize.solve(image);
    double[] shorter = move.clone();
    IntStream.of(doubtful).forEach(j -> shorter[j] = 0);
    for (int k = 0; k < bySize.rank(); k++) {
      shorter[doubtful[bySize.pivots[k]]] = image[k];
    }
    return bySize.rank() == stack.rank() ? shorter : move;
  }

  @Override
  public boolean resolvesAll() {
    return pinned.rank() + curved.rank() >= roles.free.length - doubtful.length + stack.rank();
  }

  @Override
  public int nullity() {
    return doubtful.length - stack.rank();
  }

  @Override
  public boolean isIterative() {
    return false;
  }

  @Override
  public double condition() {
    return condition;
  }

  /** The units give the curved rows' columns a norm of 1, so a small pivot is a cancellation. */
  private double conditionOfFactors() {
    return pinned.factor().condition() / Math.min(1, curved.leastPivot());
  }

  /** Returns whether some rows are all pinned here, and none of them follows from other rows. */
  boolean pinsIndependently(int[] wanted) {
    IntPredicate counts =
        r ->
            Arrays.binarySearch(roles.pinned, r) >= 0
                || (rows[r].size() == 1 && roles.fixers[rows[r].columns[0]] == r);
    return pinned.rank() == roles.pinned.length && IntStream.of(wanted).allMatch(counts);
  }
}
