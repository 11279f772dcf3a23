package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.simplebilevel.operators.internal.Doubles;

/**
 * {@code LDL'} for the quasi-definite matrix {@code [H, S'; S, -C]}, with H and C diagonal and
 * positive. Such a matrix has this factor in any order, so the order is chosen once, for sparsity.
 * The last columns, where L is mostly full and most of the work lies, form one dense supernode.
 */
final class SparseLdl {
  /** Dense kernels do an operation at least this many times as fast as the sparse ones. */
  static final double DENSE_SPEED = 4;

  /** A pivot that has lost this much to cancellation is noise, and is replaced. */
  private static final double LOST = 1e-15;

  /** A smaller supernode is no quicker than its sparse form. */
  private static final int LEAST_SUPERNODE = 24;

  private final int size;
  private final int[] order;
  private final int[] places;
  private final int[] upperStarts;
  private final int[] upperRows;
  private final int[] slots;
  private final int[] parents;
  private final int[] starts;
  private final boolean imposed;

  /** The first column of the supernode. */
  private final int split;

  private final double[] pivots;
  private final double cost;

  /** Before the supernode: the rows of each column of L, and the columns of each row. */
  private int[] indices = new int[0];

  private int[] reachStarts = new int[0];
  private int[] reaches = new int[0];
  private double[] entries = new double[0];
  private Cholesky supernode = Cholesky.regularized(new double[0][], flops -> {});

  private SparseLdl(Row[] rows, int variables, int[] order, int last) {
    this.order = order;
    size = order.length;
    places = new int[size];
    for (int k = 0; k < size; k++) {
      places[order[k]] = k;
    }
    upperStarts = new int[size + 1];
    for (int i = 0; i < rows.length; i++) {
      for (int j : rows[i].columns) {
        upperStarts[Math.max(places[j], places[variables + i]) + 1]++;
      }
    }
    accumulate(upperStarts);
    upperRows = new int[upperStarts[size]];
    slots = new int[upperRows.length];
    int[] next = upperStarts.clone();
    int entry = 0;
    for (int i = 0; i < rows.length; i++) {
      for (int j : rows[i].columns) {
        slots[entry] = next[Math.max(places[j], places[variables + i])]++;
        upperRows[slots[entry++]] = Math.min(places[j], places[variables + i]);
      }
    }
    parents = new int[size];
    imposed = last > 0;
    int[] counts = countEntries(size - last);
    split = imposed ? size - last : startOfSupernode(counts);
    starts = new int[split + 1];
    System.arraycopy(counts, 0, starts, 1, split);
    double sum = Math.pow(size - split, 3) / 3 / DENSE_SPEED;
    for (int count : starts) {
      sum += (count + 2.0) * count;
    }
    cost = sum;
    accumulate(starts);
    pivots = new double[size];
  }

  /**
   * Analyses the pattern of S; empty if a factorization would cost more than allowed.
   *
   * @param turns for the variables and then the rows. Those that come last are the supernode.
   */
  static Optional<SparseLdl> of(
      Row[] rows, MinimumDegree.Turn[] turns, double mostFlops, DoubleConsumer flops) {
    int variables = turns.length - rows.length;
    int[][] graph = new int[turns.length][];
    int[] counts = new int[variables];
    for (int i = 0; i < rows.length; i++) {
      graph[variables + i] = rows[i].columns;
      for (int j : rows[i].columns) {
        counts[j]++;
      }
    }
    for (int j = 0; j < variables; j++) {
      graph[j] = new int[counts[j]];
    }
    for (int i = 0; i < rows.length; i++) {
      for (int j : rows[i].columns) {
        graph[j][--counts[j]] = variables + i;
      }
    }
    int last = Doubles.indices(turns.length, k -> turns[k] == MinimumDegree.Turn.LAST).length;
    return MinimumDegree.of(graph, turns, mostFlops, flops)
        .map(order -> new SparseLdl(rows, variables, order, last))
        .filter(factor -> factor.cost <= mostFlops);
  }

  /** Returns the cost of one factorization, in operations at the speed of sparse ones. */
  double cost() {
    return cost;
  }

  /** Returns the number of entries in L. */
  double entries() {
    return starts[split] + (size - split) * (size - split - 1.0) / 2;
  }

  /** Returns the live entries of D, in the order of elimination. */
  double[] pivots() {
    return pivots;
  }

  /** Returns the width of the supernode. */
  int denseWidth() {
    return size - split;
  }

  private static void accumulate(int[] counts) {
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
  }

  /** Finds the elimination tree, and the lengths of the first columns of L. */
  private int[] countEntries(int columns) {
    int[] counts = new int[size];
    int[] visited = new int[size];
    for (int k = 0; k < size; k++) {
      parents[k] = -1;
      visited[k] = k;
      for (int p = upperStarts[k]; p < upperStarts[k + 1]; p++) {
        for (int i = upperRows[p]; i < columns && visited[i] != k; i = parents[i]) {
          parents[i] = parents[i] < 0 ? k : parents[i];
          visited[i] = k;
          counts[i]++;
        }
      }
    }
    return counts;
  }

  /** Takes the last columns on which dense arithmetic saves most, in a factor and a few solves. */
  private int startOfSupernode(int[] counts) {
    int best = size;
    double saved = 0;
    double most = 0;
    for (int k = size - 1; k >= 0; k--) {
      double full = size - 1 - k;
      saved += (counts[k] + 16.0) * counts[k] - (full / 16 + 8) * full;
      if (saved > most && size - k >= LEAST_SUPERNODE) {
        most = saved;
        best = k;
      }
    }
    return best;
  }

  /** Lists the columns of each row of L, each before its ancestors in the elimination tree. */
  private void findPattern() {
    indices = new int[starts[split]];
    entries = new double[indices.length];
    reaches = new int[indices.length];
    reachStarts = new int[size + 1];
    int[] visited = new int[size];
    int[] reach = new int[size];
    int[] ends = starts.clone();
    for (int k = 0; k < size; k++) {
      int top = size;
      visited[k] = k;
      for (int p = upperStarts[k]; p < upperStarts[k + 1]; p++) {
        int length = 0;
        for (int i = upperRows[p]; i < split && visited[i] != k; i = parents[i]) {
          reach[length++] = i;
          visited[i] = k;
          indices[ends[i]++] = k;
        }
        top -= length;
        System.arraycopy(reach, 0, reach, top, length);
      }
      System.arraycopy(reach, top, reaches, reachStarts[k], size - top);
      reachStarts[k + 1] = reachStarts[k] + size - top;
    }
  }

  /**
   * Factorizes row by row: each row of L is a sparse triangular solve along the elimination tree.
   *
   * @param diagonal of H and then of -C
   * @param added a lower triangle that is added to the supernode, and overwritten
   */
  void factor(Row[] rows, double[] diagonal, double[][] added, int threads, DoubleConsumer flops) {
    if (reachStarts.length == 0) {
      findPattern();
    }
    double[] upper = new double[upperRows.length];
    int entry = 0;
    for (Row row : rows) {
      for (double value : row.values) {
        upper[slots[entry++]] = value;
      }
    }
    double[] own = Doubles.pick(diagonal, order);
    double[] terms = new double[size];
    double[] line = new double[size];
    int[] ends = starts.clone();
    double sparseCost = cost - Math.pow(size - split, 3) / 3 / DENSE_SPEED;
    for (int k = 0; k < size; k++) {
      eliminate(k, own[k], upper, line, ends, terms);
      if (k < split) {
        pivots[k] = guarded(pivots[k], own[k], terms[k]);
      } else {
        moveToSupernode(k, line, added[k - split], terms);
      }
      if (k % 256 == 255 || k == size - 1) {
        flops.accept(sparseCost * (k % 256 + 1) / size);
      }
    }
    Cholesky.PivotRule rule =
        (i, pivot, taken) -> {
          double sign = Math.signum(own[split + i]);
          double all = terms[split + i] + taken;
          return imposed
              ? sign * Cholesky.raised(sign * pivot, all / 2)
              : guarded(pivot, own[split + i], all);
        };
    supernode = Cholesky.signed(added, rule, threads, flops);
    System.arraycopy(supernode.signs(), 0, pivots, split, size - split);
  }

  private void eliminate(
      int k, double own, double[] upper, double[] line, int[] ends, double[] terms) {
    for (int p = upperStarts[k]; p < upperStarts[k + 1]; p++) {
      line[upperRows[p]] = upper[p];
    }
    double pivot = own;
    double sum = Math.abs(own);
    for (int q = reachStarts[k]; q < reachStarts[k + 1]; q++) {
      int i = reaches[q];
      double value = line[i];
      line[i] = 0;
      int end = ends[i]++;
      for (int p = starts[i]; p < end; p++) {
        line[indices[p]] -= entries[p] * value;
      }
      double multiplier = value / pivots[i];
      pivot -= multiplier * value;
      sum += Math.abs(multiplier * value);
      entries[end] = multiplier;
    }
    pivots[k] = pivot;
    terms[k] = sum;
  }

  private void moveToSupernode(int k, double[] line, double[] row, double[] terms) {
    for (int j = 0; j < k - split; j++) {
      row[j] += line[split + j];
    }
    Arrays.fill(line, split, k, 0);
    terms[k] += Math.abs(row[k - split]);
    row[k - split] += pivots[k];
  }

  /** The true pivot has the sign of its diagonal entry, and is no smaller. */
  private static double guarded(double pivot, double own, double terms) {
    double least = Math.max(Math.abs(own), LOST * terms);
    return own > 0 ? Math.max(pivot, least) : Math.min(pivot, -least);
  }

  /**
   * Returns the rows of the solution of LY = B, in the order of elimination.
   *
   * @param lines the rows of B for the first nodes, which stay as they are. An empty one is 0.
   */
  double[][] forward(double[][] lines, int width) {
    double[][] y = new double[size][];
    boolean[] owned = new boolean[size];
    double[] none = {};
    for (int k = 0; k < size; k++) {
      y[k] = order[k] < lines.length ? lines[order[k]] : none;
    }
    for (int i = 0; i < split; i++) {
      for (int p = starts[i]; p < starts[i + 1] && y[i].length > 0; p++) {
        int k = indices[p];
        y[k] = owned[k] ? y[k] : Arrays.copyOf(y[k], width);
        owned[k] = true;
        Combinations.addOne(-entries[p], y[i], y[k], 0, width);
      }
    }
    double[][] last = new double[size - split][];
    for (int k = split; k < size; k++) {
      last[k - split] = owned[k] ? y[k] : Arrays.copyOf(y[k], width);
    }
    supernode.solveRows(last);
    System.arraycopy(last, 0, y, split, last.length);
    return y;
  }

  double[] solve(double[] b) {
    double[] y = Doubles.pick(b, order);
    eliminateDown(y);
    if (split < size) {
      double[] half = supernode.solve(Arrays.copyOfRange(y, split, size));
      double[] last = supernode.solveTransposed(Doubles.times(supernode.signs(), half));
      System.arraycopy(last, 0, y, split, last.length);
    }
    substituteUp(y);
    return Doubles.pick(y, places);
  }

  private void eliminateDown(double[] y) {
    for (int i = 0; i < split; i++) {
      double value = y[i];
      for (int p = starts[i], end = starts[i + 1]; p < end; p++) {
        y[indices[p]] -= entries[p] * value;
      }
    }
  }

  private void substituteUp(double[] y) {
    for (int i = split - 1; i >= 0; i--) {
      double sum = y[i] / pivots[i];
      for (int p = starts[i], end = starts[i + 1]; p < end; p++) {
        sum -= entries[p] * y[indices[p]];
      }
      y[i] = sum;
    }
  }
}
