package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import org.simplebilevel.operators.internal.Doubles;

/**
 * The order in which a {@link SaddleSystem} eliminates its rows. Those with one entry go into the
 * diagonal, and other short ones into a sparse factor. Long rows give a dense block on the shorter
 * side: theirs, after the sparse factor, or that of the variables which they fill, as its
 * supernode.
 */
final class SaddlePlan {
  /** A variable in no more long rows than this may stay out of the dense block. */
  private static final int FEW = 4;

  private static final int FEW_ENTRIES = 10_000;

  final int[] single;
  final int[] sparseRows;
  final int[] denseRows;
  final SparseLdl sparse;

  /** Whether the dense block is over the dense rows. */
  final boolean onRows;

  /** For each variable its place in a dense block over the variables, or -1. */
  final int[] places;

  /** The cost of one factorization, in operations at the speed of sparse ones. */
  final double cost;

  private SaddlePlan(Draft draft, SparseLdl sparse) {
    single = Doubles.indices(draft.rows.length, i -> draft.rows[i].size() <= 1);
    sparseRows = draft.sparseRows;
    denseRows = draft.denseRows;
    onRows = draft.onRows;
    this.sparse = sparse;
    places = new int[draft.variables];
    for (int j = 0, next = 0; j < places.length; j++) {
      places[j] = draft.turns[j] == MinimumDegree.Turn.LAST ? next++ : -1;
    }
    cost = draft.denseCost + sparse.cost() + (onRows ? 2 * denseRows.length * sparse.entries() : 0);
  }

  /** Returns the cheapest plan; empty if a factorization would cost more than allowed. */
  static Optional<SaddlePlan> of(
      Row[] rows, int variables, double mostFlops, DoubleConsumer flops) {
    int longest = longestSparse(rows, variables);
    int[] longRows = Doubles.indices(rows.length, i -> rows[i].size() > longest);
    int[] counts = new int[variables];
    for (int i : longRows) {
      count(rows[i], counts);
    }
    Draft whole = new Draft(rows, longest, variables).onVariables(j -> true);
    Draft filled = whole;
    int heavy = Doubles.indices(variables, j -> counts[j] > FEW).length;
    if (heavy > longest && heavy < variables - longest) {
      Draft part = new Draft(rows, longest, variables).onVariables(j -> counts[j] > FEW);
      filled = part.estimate < whole.estimate / 2 ? part : whole;
    }
    Optional<SaddlePlan> plan =
        new Draft(rows, longest, variables)
            .onRows(counts)
            .plan(Math.min(mostFlops, filled.estimate), flops);
    if (plan.isEmpty() && filled != whole) {
      plan = filled.plan(Math.min(mostFlops, whole.estimate), flops);
    }
    return (plan.isPresent() ? plan : whole.plan(mostFlops, flops))
        .filter(found -> found.cost <= mostFlops);
  }

  /** A few entries in long rows are quicker in the sparse factor, which then solves only once. */
  private static int longestSparse(Row[] rows, int variables) {
    int longest = Math.max(16, variables / 8);
    double count = 0;
    double entries = 0;
    for (Row row : rows) {
      count += row.size() > longest ? 1 : 0;
      entries += row.size() > longest ? row.size() : 0;
    }
    boolean few = count <= FEW || (entries < FEW_ENTRIES && entries < count * variables / 2);
    return few ? variables : longest;
  }

  private static void count(Row row, int[] counts) {
    for (int j : row.columns) {
      counts[j]++;
    }
  }

  /** Returns the number of entries that the factors hold, and that a solve reads. */
  double entries() {
    double dense = denseRows.length;
    double width = sparse.denseWidth();
    return sparse.entries()
        + (onRows
            ? dense * (dense + places.length + sparseRows.length)
            : width * (width / 2 + dense));
  }

  /** A division of the rows, before the sparse factor is analysed. */
  private static final class Draft {
    final Row[] rows;
    final int longest;
    final int variables;
    int[] sparseRows = {};
    int[] denseRows = {};
    MinimumDegree.Turn[] turns = {};
    boolean onRows;
    double denseCost;
    double estimate;

    Draft(Row[] rows, int longest, int variables) {
      this.rows = rows;
      this.longest = longest;
      this.variables = variables;
    }

    /** What is eliminated before a variable of the long rows adds nothing to their block. */
    Draft onRows(int[] counts) {
      divide(i -> rows[i].size() > longest);
      for (int j = 0; j < variables; j++) {
        turns[j] = counts[j] > FEW ? MinimumDegree.Turn.LATE : MinimumDegree.Turn.FREE;
      }
      double k = denseRows.length;
      onRows = true;
      denseCost = k * k * (k / 3 + variables + sparseRows.length) / SparseLdl.DENSE_SPEED;
      estimate = denseCost;
      return this;
    }

    /** A long row that also reaches other variables joins the block itself. */
    Draft onVariables(IntPredicate inBlock) {
      int[] outside = Doubles.indices(variables, inBlock.negate());
      divide(i -> rows[i].size() > longest && !reachesAny(rows[i], outside));
      double width = variables - outside.length;
      for (int j = 0; j < variables; j++) {
        turns[j] = inBlock.test(j) ? MinimumDegree.Turn.LAST : MinimumDegree.Turn.FREE;
      }
      for (int k = 0; k < sparseRows.length; k++) {
        double size = rows[sparseRows[k]].size();
        if (size > longest) {
          turns[variables + k] = MinimumDegree.Turn.LAST;
          width++;
        } else {
          estimate += size * size;
        }
      }
      denseCost = width * width * denseRows.length / SparseLdl.DENSE_SPEED;
      estimate += denseCost + width * width * width / 3 / SparseLdl.DENSE_SPEED;
      return this;
    }

    private static boolean reachesAny(Row row, int[] columns) {
      if (columns.length == 0 || (row.isLeading() && columns[0] >= row.size())) {
        return false;
      }
      for (int j : columns) {
        if (Arrays.binarySearch(row.columns, j) >= 0) {
          return true;
        }
      }
      return false;
    }

    private void divide(IntPredicate dense) {
      denseRows = Doubles.indices(rows.length, dense);
      sparseRows =
          Doubles.indices(
              rows.length, i -> rows[i].size() > 1 && Arrays.binarySearch(denseRows, i) < 0);
      turns = new MinimumDegree.Turn[variables + sparseRows.length];
      Arrays.fill(turns, MinimumDegree.Turn.FREE);
    }

    Optional<SaddlePlan> plan(double mostFlops, DoubleConsumer flops) {
      return estimate > mostFlops
          ? Optional.empty()
          : SparseLdl.of(Row.pick(rows, sparseRows), turns, mostFlops - denseCost, flops)
              .map(sparse -> new SaddlePlan(this, sparse));
    }
  }
}
