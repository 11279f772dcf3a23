package org.simplebilevel.algorithms.auto.internal.face;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.algorithms.auto.internal.model.Norms;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.algorithms.auto.internal.shape.Tangent;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * The linear equations of the face that a position is on, factorized in the way that suits them.
 */
public final class Linearization {
  private static final double MOST_TURNED_ENTRIES = 4e6;

  /** About how many products the iterative solves of one check take. */
  private static final double PRODUCTS_IN_A_CHECK = 5000;

  /**
   * A rank-revealing factorization is so much more reliable that it may cost this many times more.
   */
  private static final double WORTH_OF_RANK = 10;

  /** The factors of a larger level are not kept, since all levels' would be held at once. */
  private static final double MOST_KEPT_ENTRIES = 8e6;

  private static final double SIMILAR = 1.5;
  private static final double CLEAR_MOVE = 1e-6;

  private final Program program;
  private final Tangent[] tangents;
  private final int[] turned;
  private final double[] compliances;
  private final BitSet binding = new BitSet();
  private final double error;
  private final Equations equations;

  /**
   * Factorizes.
   *
   * @param thorough whether to reveal the rank whenever that is bearable
   */
  public Linearization(Position at, boolean thorough) {
    this(at, thorough, false);
  }

  /** The same, but takes the level's last factorization if that was of the very same equations. */
  public static Linearization recalled(Position at, boolean thorough) {
    return new Linearization(at, thorough, true);
  }

  /** Returns whether the level's last factorization has shown some rows to be independent. */
  public static boolean knowsIndependent(Program level, int[] rows) {
    return lastEquations(level).filter(last -> last.pinsIndependently(rows)).isPresent();
  }

  private Linearization(Position at, boolean thorough, boolean recalls) {
    program = at.program;
    tangents = at.tangents.clone();
    compliances = compliancesAt(at);
    error =
        Stream.of(tangents)
            .mapToDouble(Tangent::directionError)
            .reduce(program.heritage().entryError(), Math::max);
    turned = Doubles.indices(tangents.length, c -> !tangents[c].isUpright());
    for (int r = 0; r < compliances.length; r++) {
      // A curvature that underflows still holds its row.
      binding.set(
          r,
          compliances[r] < Double.POSITIVE_INFINITY
              || (program.curveOf(r) instanceof SmoothCurve smooth && smooth.isStrictlyConvex()));
    }
    FaceRows face = new FaceRows(program, compliances, binding, error, at.step);
    RevealedEquations last = lastEquations(program).orElse(null);
    equations = recalls && last != null && last.areOf(face) ? last : choose(face, thorough);
    if (equations instanceof RevealedEquations
        && tangents.length == 0
        && (double) program.rows() * program.variables() <= MOST_KEPT_ENTRIES) {
      program.derived().keep(Linearization.class, this);
    }
  }

  /** Returns the level's last factorization that revealed the rank, if it was kept. */
  private static Optional<Linearization> lastOf(Program level) {
    return level.derived().find(Linearization.class);
  }

  private static Optional<RevealedEquations> lastEquations(Program level) {
    return lastOf(level).map(last -> (RevealedEquations) last.equations);
  }

  /** Returns the level's last factorization, if just these rows were pinned or curved in it. */
  public static Optional<Linearization> known(Program level, int[] rows) {
    return lastOf(level).filter(last -> Arrays.equals(last.binding.stream().toArray(), rows));
  }

  private static double[] compliancesAt(Position at) {
    double[] all =
        Doubles.of(at.program.rows(), r -> at.program.curveOf(r) == null ? 0 : at.compliance(r));
    for (int c = 0; c < at.tangents.length; c++) {
      at.program.placed().get(c).write(at.tangents[c].compliances(), all);
    }
    return all;
  }

  /**
   * Returns whether a position that has moved still has nearly the curvatures of these equations.
   */
  public boolean stillFits(Position at) {
    double[] now = at.isPiecewise() ? compliances : compliancesAt(at);
    return IntStream.range(0, now.length)
        .allMatch(
            r ->
                now[r] == compliances[r]
                    || (now[r] < SIMILAR * compliances[r] && compliances[r] < SIMILAR * now[r]));
  }

  private Equations choose(FaceRows face, boolean thorough) {
    Optional<Row[]> stored = storedRows();
    double products = PRODUCTS_IN_A_CHECK * 2 * program.entries();
    if (stored.isPresent()) {
      Row[] rows = stored.get();
      double dense = RevealedEquations.cost(face, rows);
      if (dense <= (thorough ? Thresholds.BEARABLE_FLOPS : Thresholds.CHEAP_FLOPS)) {
        return RevealedEquations.of(face, rows);
      }
      Optional<IteratedEquations> factorized =
          IteratedEquations.factorized(
              face, rows, Math.min(Thresholds.BEARABLE_FLOPS, 20 * products));
      if (dense
          <= Math.min(
              Thresholds.BEARABLE_FLOPS,
              WORTH_OF_RANK * factorized.map(IteratedEquations::cost).orElse(products))) {
        return RevealedEquations.of(face, rows);
      } else if (factorized.isPresent()) {
        return factorized.get();
      }
    }
    return IteratedEquations.byProducts(
        face,
        Operators.free(
            program.rows(),
            program.variables(),
            v -> turn(program.times(v), true),
            y -> program.transposedTimes(turn(y, false))));
  }

  private Optional<Row[]> storedRows() {
    if (!program.isStored() || 100 * program.entries() > Runtime.getRuntime().maxMemory()) {
      return Optional.empty();
    }
    Row[] rows = program.storedRows().clone();
    double entries = 0;
    for (int c : turned) {
      Placed cell = program.placed().get(c);
      List<Row> own = Arrays.asList(rows).subList(cell.start(), cell.end());
      int width = Row.pattern(own).length;
      entries += (double) width * cell.size();
      if (entries > MOST_TURNED_ENTRIES + 4 * program.entries()
          || width * cell.proxCost() > 5 * Thresholds.CHEAP_FLOPS) {
        return Optional.empty();
      }
      Row[] mixed = Faces.turned(own, tangents[c]::turn);
      System.arraycopy(mixed, 0, rows, cell.start(), mixed.length);
      program.spend(width * cell.proxCost() / 5);
    }
    return Optional.of(rows);
  }

  private double[] turn(double[] v, boolean forward) {
    double[] result = turned.length == 0 ? v : v.clone();
    for (int c : turned) {
      Placed cell = program.placed().get(c);
      double[] part = cell.read(v);
      if (forward) {
        tangents[c].turn(part);
      } else {
        tangents[c].turnBack(part);
      }
      cell.write(part, result);
      program.spend(cell.proxCost() / 5);
    }
    return result;
  }

  /** Returns Newton's step for some residuals. */
  public Step solve(double[] gaps, double[] gradient) {
    double[] along = turn(gaps, true);
    Step step = equations.solve(along, gradient);
    double[] moved = turn(program.times(step.variables), true);
    for (int r = 0; r < moved.length; r++) {
      step.arguments[r] = compliances[r] == 0 ? 0 : moved[r] + along[r];
    }
    if (turned.length > 0) {
      for (double[] v : List.of(step.arguments, step.slopes, step.gapsLeft)) {
        System.arraycopy(turn(v, false), 0, v, 0, v.length);
      }
    }
    return step;
  }

  /**
   * Returns the least share by which the slopes of flat rows would have to change to leave no
   * gradient. Along a direction that barely moves them, their whole slopes can hide in the rounding
   * of other terms.
   */
  public double imbalance(Position at) {
    double[] slopes = new double[compliances.length];
    IntConsumer note =
        r -> {
          Spot spot = at.spots[r];
          slopes[r] = spot != null && spot.isFlat() ? spot.slope : 0;
        };
    IntStream.range(0, slopes.length).filter(r -> program.curveOf(r) != null).forEach(note);
    IntStream.of(turned)
        .mapToObj(program.placed()::get)
        .forEach(cell -> IntStream.range(cell.start(), cell.end()).forEach(note));
    double size = at.sizeOfSlopes(slopes);
    double[] none = new double[slopes.length];
    double[] left = size == 0 ? none : solve(none, at.residuals().gradient).gradientLeft;
    if (Doubles.max(left) == 0) {
      return 0;
    }
    double[] yielding =
        Doubles.of(slopes.length, r -> binding.get(r) ? 0 : Math.pow(size / slopes[r], 2));
    BitSet held = new BitSet();
    IntStream.range(0, slopes.length)
        .filter(r -> yielding[r] < Double.POSITIVE_INFINITY)
        .forEach(held::set);
    double[] changes =
        choose(new FaceRows(program, yielding, held, error, at.step), false)
            .solve(none, left)
            .slopes;
    return Doubles.max(Doubles.of(slopes.length, r -> slopes[r] == 0 ? 0 : changes[r] / slopes[r]));
  }

  /** Returns a move down a left-over gradient that changes only flat rows. */
  public Step flatRay(double[] gradientLeft) {
    double[] scales = program.columnScales();
    Step ray = new Step(scales.length, compliances.length);
    double[] direction =
        equations.flatDirection(
            Doubles.of(scales.length, j -> -gradientLeft[j] * scales[j] * scales[j]));
    System.arraycopy(direction, 0, ray.variables, 0, scales.length);
    double[] moved = turn(program.times(direction), true);
    Arrays.setAll(moved, r -> compliances[r] == 0 ? 0 : moved[r]);
    System.arraycopy(turn(moved, false), 0, ray.arguments, 0, moved.length);
    return ray;
  }

  /** Returns a change of the pinned rows' slopes, towards left-over gaps, that keeps B'y. */
  public Step pinnedRay(double[] gapsLeft) {
    double[] scales = program.rowScales();
    double[] pull = Doubles.of(scales.length, r -> gapsLeft[r] * scales[r] * scales[r]);
    double[] balance =
        equations.solve(new double[pull.length], program.transposedTimes(pull)).slopes;
    double[] along = turn(pull, true);
    Step ray = new Step(program.variables(), pull.length);
    System.arraycopy(
        turn(Doubles.of(pull.length, r -> compliances[r] == 0 ? along[r] + balance[r] : 0), false),
        0,
        ray.slopes,
        0,
        pull.length);
    return ray;
  }

  /** Returns the length, in the unknowns, of the shortest known move with the same effect. */
  public double lengthOf(double[] move) {
    int unknowns = program.problem().dimension();
    return Math.min(
        Vectors.norm(Arrays.copyOf(move, unknowns)),
        Vectors.norm(Arrays.copyOf(equations.shortened(move), unknowns)));
  }

  public boolean resolvesAll() {
    return equations.resolvesAll() && !movesFaintRows();
  }

  /**
   * The rows of a cell share one scale, so a direction that moves only a faint one passes for flat.
   */
  private boolean movesFaintRows() {
    if (turned.length == 0 || isDefinite() || isIterative()) {
      return false;
    }
    double[] norms = Norms.ofRows(program.operator(), program.columnScales(), program::spend);
    double[] moved = program.times(someFlatDirection());
    for (int c : turned) {
      Placed cell = program.placed().get(c);
      double faint = Thresholds.FAINT_ROW * Doubles.max(cell.read(norms));
      if (IntStream.range(cell.start(), cell.end())
          .anyMatch(r -> norms[r] < faint && Math.abs(moved[r]) > CLEAR_MOVE * norms[r])) {
        return true;
      }
    }
    return false;
  }

  /** Returns a random flat direction, whose largest entry in the equilibrated columns is 1. */
  private double[] someFlatDirection() {
    SplittableRandom random = new SplittableRandom(0);
    double[] scales = program.columnScales();
    double[] flat =
        equations.flatDirection(
            Doubles.of(scales.length, j -> scales[j] * random.nextDouble(0.5, 1)));
    return Doubles.times(
        1 / Doubles.max(Doubles.of(scales.length, j -> flat[j] / scales[j])), flat);
  }

  public boolean isDefinite() {
    return nullity() == 0;
  }

  /**
   * Returns how many directions move no pinned or curved row; all, if the equations are iterative.
   */
  public int nullity() {
    return equations.nullity();
  }

  /** Returns the unknowns that those directions move. */
  public int[] freeUnknowns() {
    if (isDefinite()) {
      return new int[0];
    }
    double[] scales = program.columnScales();
    double[] flat = someFlatDirection();
    double least = Math.min(1e-3, 1e3 * Doubles.EPSILON * condition() + 1e-13);
    return Doubles.indices(
        program.problem().dimension(), j -> Math.abs(flat[j]) > least * scales[j]);
  }

  public boolean isIterative() {
    return equations.isIterative();
  }

  public double condition() {
    return equations.condition();
  }
}
