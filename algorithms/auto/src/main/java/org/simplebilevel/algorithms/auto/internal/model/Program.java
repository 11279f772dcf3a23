package org.simplebilevel.algorithms.auto.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.route.Cell;
import org.simplebilevel.algorithms.auto.route.Level;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.ability.StoredOperator;
import org.simplebilevel.spi.term.Curve;

/** The one implementation of a level: its blocks, read as one list of rows. */
public final class Program implements Level {
  /** The depth of a program that is no level of the problem. */
  public static final int AUXILIARY = -1;

  private final Model model;
  private final int depth;
  private final int variables;
  private final List<Block> parts;
  private final Heritage heritage;
  private final LinearOperator operator;
  private final double entries;
  private final double[] offsets;
  private final @Nullable Curve[] curves;
  private final List<Placed> cells = new ArrayList<>();
  private final BitSet squared = new BitSet();
  private final int[] soleColumns;
  private final double[] soleEntries;
  private @Nullable Equilibration scales;
  private final Derived derived;

  /**
   * What a level takes over from the faces of those before it.
   *
   * @param rows how many rows are faces
   * @param turn maps a vector over the rows, in place, from the terms' own coordinates to the
   *     faces'
   * @param entryError the relative error of the entries of B
   * @param tilts of the faces of cells
   * @param estimated whether the face of a black box is only approximated
   */
  public record Heritage(
      int rows,
      Consumer<double[]> turn,
      Consumer<double[]> turnBack,
      double entryError,
      List<Tilt> tilts,
      boolean estimated) {
    public static final Heritage NONE = ofData(Doubles.EPSILON);

    /** Returns that of a first level, which has only the errors of its data. */
    static Heritage ofData(double entryError) {
      return new Heritage(0, v -> {}, v -> {}, entryError, List.of(), false);
    }

    /** Returns the same errors, for a level that is stated in the faces' coordinates. */
    public Heritage withoutTurns() {
      return new Heritage(rows, NONE.turn, NONE.turnBack, entryError, tilts, estimated);
    }
  }

  public Program(Model model, int depth, int variables, List<Block> parts, Heritage heritage) {
    this.model = model;
    this.depth = depth;
    this.variables = variables;
    this.parts = parts;
    this.heritage = heritage;
    operator = Operators.lazyStack(parts.stream().map(block -> block.map).toList(), variables);
    entries = parts.stream().mapToDouble(block -> Operators.entries(block.map)).sum();
    offsets = new double[operator.rows()];
    curves = new Curve[offsets.length];
    soleColumns = new int[offsets.length];
    soleEntries = new double[offsets.length];
    Arrays.fill(soleColumns, -1);
    int row = 0;
    for (Block block : parts) {
      System.arraycopy(block.offsets, 0, offsets, row, block.rows());
      System.arraycopy(block.curves, 0, curves, row, block.rows());
      for (Placed cell : block.cells) {
        cells.add(new Placed(row + cell.start(), cell.shape()));
      }
      squared.set(row, row + block.rows(), block.squared);
      Operators.madeOrStored(block.map).ifPresent(soleEntriesFrom(row));
      row += block.rows();
    }
    // Cells change the scales, and turn the rows.
    derived =
        depth == AUXILIARY || !cells.isEmpty()
            ? new Derived(blocks())
            : model.derived(depth, blocks());
  }

  private Consumer<Matrix> soleEntriesFrom(int first) {
    return matrix -> {
      Lines lines = new Lines(matrix);
      for (int i = 0; i < matrix.rows(); i++) {
        int from = lines.start(i);
        int found = 0;
        for (int k = from; k < lines.start(i + 1) && found < 2; k++) {
          if (lines.values[k] != 0) {
            soleColumns[first + i] = found++ == 0 ? lines.column(k, from) : -1;
            soleEntries[first + i] = lines.values[k];
          }
        }
      }
    };
  }

  public Model model() {
    return model;
  }

  public List<Block> parts() {
    return parts;
  }

  public Heritage heritage() {
    return heritage;
  }

  public List<Placed> placed() {
    return cells;
  }

  /** Returns the curve of a row, or null if the row is in a cell. */
  public @Nullable Curve curveOf(int row) {
    return curves[row];
  }

  /** Returns the only variable in a row, or -1 if there are none or several. */
  public int soleColumn(int row) {
    return soleColumns[row];
  }

  /** Returns the coefficient of a row's only variable. */
  public double soleEntry(int row) {
    return soleEntries[row];
  }

  public boolean isSquared(int row) {
    return squared.get(row);
  }

  public boolean isStored() {
    return parts.stream().allMatch(block -> block.map.ability(StoredOperator.class).isPresent());
  }

  /** Returns the rows of a stored program. */
  public Row[] storedRows() {
    return derived.find(Row[].class).orElseGet(() -> derived.keep(Row[].class, copyRows()));
  }

  private Row[] copyRows() {
    return parts.stream()
        .flatMap(block -> Stream.of(Row.of(Operators.stored(block.map).orElseThrow())))
        .toArray(Row[]::new);
  }

  public Derived derived() {
    return derived;
  }

  /** Returns slopes in this level's rows, from those in the coordinates of the terms themselves. */
  public double[] alongFaces(double[] slopes) {
    return changed(slopes, heritage.turn());
  }

  /** The reverse. */
  public double[] alongTerms(double[] slopes) {
    return changed(slopes, heritage.turnBack());
  }

  private double[] changed(double[] slopes, Consumer<double[]> change) {
    double[] all = Doubles.of(rows(), r -> r < slopes.length ? slopes[r] : Double.NaN);
    change.accept(all);
    return all;
  }

  public int firstRowOf(Block block) {
    return parts.stream().takeWhile(other -> other != block).mapToInt(Block::rows).sum();
  }

  /** Returns whether each row of a block has one variable, and a variable of its own. */
  public boolean selectsDistinctVariables(Block block) {
    int first = firstRowOf(block);
    return IntStream.range(first, first + block.rows())
            .map(this::soleColumn)
            .filter(j -> j >= 0)
            .distinct()
            .count()
        == block.rows();
  }

  /**
   * Returns B with its rows and columns multiplied by factors. It ends with the last block that has
   * a factor other than 0, and such blocks before that cost nothing.
   */
  public LinearOperator scaledPart(double[] rowFactors, double[] columnFactors) {
    List<LinearOperator> kept = new ArrayList<>();
    int needed = 1;
    int first = 0;
    for (Block block : parts) {
      boolean used = Doubles.max(Arrays.copyOfRange(rowFactors, first, first + block.rows())) > 0;
      kept.add(
          used
              ? block.map
              : Operators.free(block.rows(), 0, v -> new double[block.rows()], y -> new double[0]));
      needed = used ? kept.size() : needed;
      first += block.rows();
    }
    LinearOperator part =
        needed == 1 && kept.get(0).columns() == variables
            ? kept.get(0)
            : Operators.lazyStack(kept.subList(0, needed), variables);
    return new Rescaled(part, rowFactors, columnFactors, () -> spend(2 * entries));
  }

  public void spend(double flops) {
    model.flops().accept(flops);
  }

  public double[] times(double[] v) {
    spend(2 * entries);
    return Operators.times(operator, v);
  }

  public double[] transposedTimes(double[] y) {
    spend(2 * entries);
    return Operators.transposedTimes(operator, y);
  }

  /** Returns {@code B (v + remainder) + c}, in compensated arithmetic. */
  public Sums arguments(double[] v, double[] remainder) {
    Sums sums = new Sums(offsets);
    int row = 0;
    for (Block block : parts) {
      sums.addProduct(block.map, v, remainder, row);
      row += block.rows();
    }
    spend(8 * entries);
    return sums;
  }

  /** Returns B'y in compensated arithmetic, with the sizes that it would have for other slopes. */
  public Sums gradient(double[] slopes, double[] magnitudes) {
    Sums sums = new Sums(new double[variables]);
    int row = 0;
    for (Block block : parts) {
      sums.addTransposedProduct(block.map, slopes, magnitudes, row);
      row += block.rows();
    }
    spend(8 * entries);
    return sums;
  }

  @Override
  public BilevelProblem problem() {
    return model.problem();
  }

  @Override
  public OptionalInt depth() {
    return depth == AUXILIARY ? OptionalInt.empty() : OptionalInt.of(depth);
  }

  @Override
  public int variables() {
    return variables;
  }

  @Override
  public int rows() {
    return offsets.length;
  }

  @Override
  public LinearOperator operator() {
    return operator;
  }

  @Override
  public List<LinearOperator> blocks() {
    return parts.stream().map(block -> block.map).toList();
  }

  @Override
  public double entries() {
    return entries;
  }

  @Override
  public double[] offsets() {
    return offsets;
  }

  @Override
  public Optional<Curve> curve(int row) {
    return Optional.ofNullable(curves[row]);
  }

  @Override
  public List<Cell> cells() {
    return Collections.unmodifiableList(cells);
  }

  @Override
  public double[] rowScales() {
    return scales().rows;
  }

  @Override
  public double[] columnScales() {
    return scales().columns;
  }

  private Equilibration scales() {
    if (scales == null) {
      scales =
          derived
              .find(Equilibration.class)
              .orElseGet(() -> derived.keep(Equilibration.class, new Equilibration(this)));
    }
    return scales;
  }
}
