package org.simplebilevel.algorithms.auto.internal.face;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.model.Tilt;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.internal.outcome.Unsolved;
import org.simplebilevel.algorithms.auto.internal.shape.CellFace;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Shape;
import org.simplebilevel.algorithms.auto.internal.shape.Spectral;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.algorithms.auto.internal.shape.Tangent;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * Turns a level's slopes into the set of its minimizers, over which the next level is minimized.
 */
public final class Faces {
  private static final double MOST_TURNED_ENTRIES = 4e6;

  private final Program program;
  private final List<Tilt> tilts;
  private final List<Block> blocks = new ArrayList<>();
  private final Map<Placed, CellFace> turns = new LinkedHashMap<>();
  private double entryError;
  private boolean estimated;

  private Faces(Program program, List<Tilt> tilts) {
    this.program = program;
    this.tilts = tilts;
    entryError = program.heritage().entryError();
    estimated = program.heritage().estimated();
  }

  /**
   * Returns the next level, over the arguments that share a minimizer's slopes.
   *
   * @throws Unsolved if the face of a black box cannot be told
   */
  public static Program next(Position at, Noise noise, double margin) {
    Faces faces = new Faces(at.program, noise.tilts(at));
    int first = 0;
    int firstCell = 0;
    double[] arguments = at.program.placed().isEmpty() ? new double[0] : at.arguments().values();
    for (Block block : at.program.parts()) {
      @Nullable Curve[] curves = new Curve[block.rows()];
      for (int i = 0; i < curves.length; i++) {
        curves[i] =
            block.curves[i] == null ? null : ofRow(at, first + i, margin * noise.slopes[first + i]);
      }
      Map<Placed, CellFace> own = new LinkedHashMap<>();
      for (Placed cell : block.cells) {
        Placed whole = at.program.placed().get(firstCell);
        Tangent tangent = at.tangents[firstCell++];
        CellFace face =
            tangent
                .face(Doubles.times(margin, whole.read(noise.slopes)))
                .orElseThrow(
                    () ->
                        new Unsolved(Diagnoses.unfinished("search for a black box's minimizers")));
        own.put(cell, face.turned() ? face : heldWhereItIs(face, whole.read(arguments)));
        faces.note(whole, tangent, face);
      }
      faces.add(block, curves, own);
      first += block.rows();
    }
    return faces.program();
  }

  /**
   * Returns the next level as it is if every term is at its own minimum, as in an exact fit; empty
   * if the terms do not tell where that is. If that level has a point, the guess is right.
   */
  public static Optional<Program> atRest(Program program) {
    Faces faces = new Faces(program, program.heritage().tilts());
    IdentityHashMap<Curve, Optional<PiecewiseCurve>> known = new IdentityHashMap<>();
    for (Block block : program.parts()) {
      Curve[] curves = new Curve[block.rows()];
      for (int i = 0; i < curves.length; i++) {
        Optional<PiecewiseCurve> lowest =
            block.curves[i] instanceof PiecewiseCurve curve
                ? known.computeIfAbsent(curve, same -> Segments.lowest(curve))
                : Optional.empty();
        if (lowest.isEmpty()) {
          return Optional.empty();
        }
        curves[i] = lowest.get();
      }
      faces.add(block, curves, Map.of());
    }
    return Optional.of(faces.program());
  }

  /** A frame's rounding would set a cell's small entries against other rows that hold them too. */
  private static CellFace heldWhereItIs(CellFace face, double[] arguments) {
    List<Shape> parts = new ArrayList<>();
    int row = 0;
    for (Shape part : face.parts()) {
      boolean held =
          part.size() == 1
              && part instanceof Spectral one
              && one.curve().pieces() == 0
              && one.curve().end(0) != 0;
      parts.add(held ? CellFace.row(Curve.interval(arguments[row], arguments[row])) : part);
      row += part.size();
    }
    return CellFace.upright(parts);
  }

  private static Curve ofRow(Position at, int row, double margin) {
    Spot spot = at.spots[row];
    if (spot != null) {
      return spot.face(margin);
    }
    SmoothCurve curve = (SmoothCurve) Objects.requireNonNull(at.program.curveOf(row));
    double z = at.argument[row];
    return curve.isStrictlyConvex()
        ? Curve.interval(z, z)
        : Curve.interval(edge(curve, z, -1, margin), edge(curve, z, 1, margin));
  }

  /** Returns how far a smooth curve stays straight on one side of z, if its slope there is tied. */
  private static double edge(SmoothCurve curve, double z, int side, double margin) {
    double near = z + side * 2 * margin / Math.max(curve.curvature(z), Double.MIN_NORMAL);
    double inside = curve.curvature(z) == 0 ? z : near;
    Predicate<Double> straight =
        at ->
            curve.contains(at)
                && curve.curvature(at) == 0
                && Math.abs(curve.slope(at) - curve.slope(z)) <= 2 * margin;
    double outside = side * 1e150;
    if (!straight.test(inside)) {
      return z;
    } else if (straight.test(outside)) {
      return side * Double.POSITIVE_INFINITY;
    }
    for (double middle = (inside + outside) / 2;
        middle != inside && middle != outside;
        middle = (inside + outside) / 2) {
      boolean still = straight.test(middle);
      inside = still ? middle : inside;
      outside = still ? outside : middle;
    }
    return inside;
  }

  private void note(Placed cell, Tangent tangent, CellFace face) {
    estimated |= !(cell.shape() instanceof Spectral);
    if (face.turned()) {
      turns.put(cell, face);
      entryError =
          Math.max(entryError, Math.max(2 * Doubles.EPSILON, tangent.directionError() / 16));
    }
  }

  private void add(Block block, @Nullable Curve[] curves, Map<Placed, CellFace> faces) {
    List<Placed> cells = new ArrayList<>();
    faces.forEach(
        (cell, face) -> {
          int row = cell.start();
          for (Shape part : face.parts()) {
            if (part instanceof Spectral spectral && spectral.actsOnEachRow()) {
              Arrays.fill(curves, row, row + part.size(), spectral.curve());
            } else {
              cells.add(new Placed(row, part));
            }
            row += part.size();
          }
        });
    Map<Placed, CellFace> turned = new LinkedHashMap<>(faces);
    turned.values().removeIf(face -> !face.turned());
    blocks.add(
        new Block(
            turned.isEmpty() ? block.map : turnedMap(block.map, turned),
            turn(turned, block.offsets.clone(), true),
            curves,
            cells,
            false));
  }

  private LinearOperator turnedMap(LinearOperator map, Map<Placed, CellFace> faces) {
    double entries = faces.keySet().stream().mapToDouble(cell -> Math.pow(cell.size(), 2)).sum();
    Optional<Matrix> stored =
        entries > MOST_TURNED_ENTRIES + 16.0 * map.rows()
            ? Optional.empty()
            : Operators.stored(map);
    if (stored.isEmpty()) {
      return Operators.free(
          map.rows(),
          map.columns(),
          v -> turn(faces, Operators.times(map, v), true),
          y -> Operators.transposedTimes(map, turn(faces, y.clone(), false)));
    }
    Row[] rows = Row.of(stored.get());
    faces.forEach(
        (cell, face) -> {
          System.arraycopy(
              turned(Arrays.asList(rows).subList(cell.start(), cell.end()), face.turn()),
              0,
              rows,
              cell.start(),
              cell.size());
          program.spend(cell.size() * cell.proxCost() / 5);
        });
    return Operators.of(rows, map.columns());
  }

  /** Returns rows after an orthogonal change, without the entries that are only its rounding. */
  static Row[] turned(List<Row> rows, Consumer<double[]> turn) {
    Row[] mixed =
        Row.mixed(
            rows,
            column -> {
              double noise = 4 * Doubles.EPSILON * Vectors.norm(column);
              turn.accept(column);
              Arrays.setAll(column, i -> Math.abs(column[i]) <= noise ? 0 : column[i]);
            });
    return Stream.of(mixed).map(Row::withoutZeros).toArray(Row[]::new);
  }

  private static double[] turn(Map<Placed, CellFace> faces, double[] v, boolean forward) {
    faces.forEach(
        (cell, face) -> {
          double[] part = cell.read(v);
          (forward ? face.turn() : face.turnBack()).accept(part);
          cell.write(part, v);
        });
    return v;
  }

  private Program program() {
    Program.Heritage before = program.heritage();
    Map<Placed, CellFace> own = turns;
    Consumer<double[]> turnBack = v -> turn(own, v, false);
    return program
        .model()
        .over(
            program.depth().orElseThrow() + 1,
            blocks,
            new Program.Heritage(
                program.rows(),
                before.turn().andThen(v -> turn(own, v, true)),
                turnBack.andThen(before.turnBack()),
                entryError,
                tilts,
                estimated));
  }
}
