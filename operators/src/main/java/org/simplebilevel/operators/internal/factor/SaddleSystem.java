package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.simplebilevel.operators.internal.Doubles;

/**
 * Solves {@code [r I, B'; B, -C] [x; y] = [a; b]} for a positive r and a positive diagonal C, in
 * the order of a {@link SaddlePlan}. What the long rows add is kept while they stay the same.
 */
public final class SaddleSystem {
  private static final double STIFF = 1e6;

  private final int variables;
  private final SaddlePlan plan;

  /** The column and the entry of each row with at most one. */
  private final int[] singleColumns;

  private final double[] singleEntries;
  private int threads = 1;
  private Row[] rows;
  private double regularization;
  private double[] compliances = new double[0];

  /** For each variable the stiffest of the rows with one entry, or -1 if none is stiff. */
  private int[] stiffest = new int[0];

  private Cholesky dense = Cholesky.regularized(new double[0][], flops -> {});

  /** The dense rows and their compliances at the last factorization. */
  private Row[] lastRows = new Row[0];

  private double[] lastCompliances = new double[0];

  /** The columns of the dense rows, or else the weighted Gram matrix of the steady ones. */
  private double[][] kept = new double[0][];

  /** The block over the variables. Each factorization overwrites it, while it is in the cache. */
  private double[][] block = new double[0][];

  private BitSet steady = new BitSet();

  private SaddleSystem(Row[] rows, int variables, SaddlePlan plan) {
    this.rows = rows;
    this.variables = variables;
    this.plan = plan;
    singleColumns = new int[plan.single.length];
    singleEntries = new double[plan.single.length];
  }

  /**
   * Analyses a pattern; empty if a factorization would cost more than allowed, or fill the heap.
   */
  public static Optional<SaddleSystem> of(
      Row[] rows, int variables, double mostFlops, DoubleConsumer flops) {
    return SaddlePlan.of(rows, variables, mostFlops, flops)
        .filter(
            plan -> 4.0 * Double.BYTES * plan.entries() < Runtime.getRuntime().maxMemory() / 2.0)
        .map(plan -> new SaddleSystem(rows, variables, plan));
  }

  /** Lets the dense factorizations take so many threads, which changes no bit. */
  public void useThreads(int count) {
    threads = count;
  }

  /** Returns the cost of one factorization, in operations at the speed of sparse ones. */
  public double cost() {
    return plan.cost;
  }

  /** Returns the number of entries that the factors hold, and that a solve reads. */
  public double entries() {
    return plan.entries();
  }

  /** Factorizes rows of the analysed pattern. It keeps both arrays, and no row may change. */
  public void factor(Row[] current, double[] rowCompliances, double shift, DoubleConsumer flops) {
    regularization = shift;
    rows = current;
    compliances = rowCompliances;
    Row[] denseRows = Row.pick(rows, plan.denseRows);
    double[] own = Doubles.pick(compliances, plan.denseRows);
    double[][] added =
        plan.onRows ? LowerGram.zeros(plan.sparse.denseWidth()) : gram(denseRows, own, flops);
    plan.sparse.factor(Row.pick(rows, plan.sparseRows), diagonal(), added, threads, flops);
    if (plan.onRows && denseRows.length > 0) {
      dense = Cholesky.regularized(schurComplement(denseRows, own, flops), threads, flops);
    }
    lastRows = denseRows;
    lastCompliances = own;
  }

  private double[] diagonal() {
    double[] diagonal = Doubles.filled(variables + plan.sparseRows.length, regularization);
    int[] stiff = new int[variables];
    Arrays.fill(stiff, -1);
    stiffest = new int[0];
    for (int k = 0; k < singleColumns.length; k++) {
      int i = plan.single[k];
      if (rows[i].size() == 1) {
        int j = rows[i].columns[0];
        singleColumns[k] = j;
        singleEntries[k] = rows[i].values[0];
        double weight = singleEntries[k] * singleEntries[k] / compliances[i];
        diagonal[j] += weight;
        if (weight > STIFF
            && (stiff[j] < 0 || compliances[i] < compliances[plan.single[stiff[j]]])) {
          stiff[j] = k;
          stiffest = stiff;
        }
      }
    }
    for (int k = 0; k < plan.sparseRows.length; k++) {
      diagonal[variables + k] = -compliances[plan.sparseRows[k]];
    }
    return diagonal;
  }

  /** Equations and squares keep their compliances from step to step, and so their share of it. */
  private double[][] gram(Row[] denseRows, double[] own, DoubleConsumer flops) {
    BitSet same = new BitSet();
    for (int k = 0; k < lastRows.length; k++) {
      same.set(k, denseRows[k] == lastRows[k] && own[k] == lastCompliances[k]);
    }
    int width = plan.sparse.denseWidth();
    int before = steady.cardinality();
    steady.and(same);
    if (kept.length == 0 || steady.cardinality() < before || before == 0) {
      steady = same;
      if (same.isEmpty()) {
        steady.set(0, own.length);
      }
      kept = gram(LowerGram.zeros(width), denseRows, own, steady, flops);
    }
    block = block.length == width ? block : LowerGram.zeros(width);
    for (int i = 0; i < width; i++) {
      System.arraycopy(kept[i], 0, block[i], 0, i + 1);
    }
    BitSet others = (BitSet) steady.clone();
    others.flip(0, own.length);
    return gram(block, denseRows, own, others, flops);
  }

  private double[][] gram(
      double[][] sum, Row[] denseRows, double[] own, BitSet wanted, DoubleConsumer flops) {
    LowerGram gram = new LowerGram(sum, wanted.cardinality(), threads, flops);
    for (int k = wanted.nextSetBit(0); k >= 0; k = wanted.nextSetBit(k + 1)) {
      Row row = denseRows[k];
      double[] line;
      if (row.isLeading()) {
        line = row.size() == sum.length ? row.values : Arrays.copyOf(row.values, sum.length);
      } else {
        line = new double[sum.length];
        row.restricted(1, plan.places).addTo(1, line);
      }
      gram.add(1 / own[k], line);
    }
    return gram.triangle();
  }

  private double[][] schurComplement(Row[] denseRows, double[] own, DoubleConsumer flops) {
    if (!Arrays.equals(denseRows, lastRows)) {
      kept = new double[variables][0];
      for (int k = 0; k < denseRows.length; k++) {
        keepAsColumns(denseRows[k], k, denseRows.length);
      }
    }
    double[][] lines = plan.sparse.forward(kept, own.length);
    flops.accept(2 * own.length * plan.sparse.entries());
    double[] pivots = plan.sparse.pivots();
    LowerGram gram = new LowerGram(LowerGram.zeros(own.length), lines.length, threads, flops);
    for (int p = 0; p < lines.length; p++) {
      if (lines[p].length > 0) {
        gram.add(1 / pivots[p], lines[p]);
      }
    }
    double[][] lower = gram.triangle();
    for (int k = 0; k < lower.length; k++) {
      lower[k][k] = Math.max(0, lower[k][k]) + own[k];
    }
    return lower;
  }

  private void keepAsColumns(Row row, int k, int count) {
    for (int l = 0; l < row.size(); l++) {
      int j = row.columns[l];
      if (kept[j].length == 0) {
        kept[j] = new double[count];
      }
      kept[j][k] = row.values[l];
    }
  }

  /** Returns x and then y, for a right-hand side that holds a and then b. */
  public double[] solve(double[] right) {
    double[] result = new double[right.length];
    double[] a = reduced(right);
    if (!plan.onRows) {
      RowSum sum = new RowSum(a);
      for (int i : plan.denseRows) {
        sum.add(right[variables + i] / compliances[i], rows[i]);
      }
      sum.finish();
    } else if (plan.denseRows.length > 0) {
      solveForDenseRows(a, right, result);
    }
    double[] x = plan.sparse.solve(a);
    expand(x, right, result);
    if (!plan.onRows) {
      for (int i : plan.denseRows) {
        result[variables + i] = (rows[i].dot(x) - right[variables + i]) / compliances[i];
      }
    }
    if (stiffest.length > 0) {
      balanceStiffRows(right, result);
    }
    return result;
  }

  /** Returns the right side of the sparse factor, with the rows of one entry eliminated. */
  private double[] reduced(double[] right) {
    double[] a = Arrays.copyOf(right, variables + plan.sparseRows.length);
    for (int k = 0; k < singleColumns.length; k++) {
      int i = plan.single[k];
      a[singleColumns[k]] += singleEntries[k] * (right[variables + i] / compliances[i]);
    }
    for (int k = 0; k < plan.sparseRows.length; k++) {
      a[variables + k] = right[variables + plan.sparseRows[k]];
    }
    return a;
  }

  private void expand(double[] x, double[] right, double[] result) {
    System.arraycopy(x, 0, result, 0, variables);
    for (int k = 0; k < singleColumns.length; k++) {
      int i = plan.single[k];
      result[variables + i] =
          (singleEntries[k] * x[singleColumns[k]] - right[variables + i]) / compliances[i];
    }
    for (int k = 0; k < plan.sparseRows.length; k++) {
      result[variables + plan.sparseRows[k]] = x[variables + k];
    }
  }

  private void solveForDenseRows(double[] a, double[] right, double[] result) {
    double[] free = plan.sparse.solve(a);
    double[] misfit = new double[plan.denseRows.length];
    for (int k = 0; k < misfit.length; k++) {
      misfit[k] = lastRows[k].dot(free) - right[variables + plan.denseRows[k]];
    }
    double[] y = dense.solveTransposed(dense.solve(misfit));
    RowSum sum = new RowSum(a);
    for (int k = 0; k < y.length; k++) {
      sum.add(-y[k], lastRows[k]);
      result[variables + plan.denseRows[k]] = y[k];
    }
    sum.finish();
  }

  /**
   * Dividing by a tiny compliance magnifies rounding, so such a row takes its variable's balance.
   */
  private void balanceStiffRows(double[] right, double[] result) {
    double[] left = Arrays.copyOf(right, variables);
    Combinations.addOne(-regularization, result, left, 0, variables);
    addRows(-1, result, left);
    for (int j = 0; j < variables; j++) {
      int k = stiffest[j];
      if (k >= 0) {
        result[variables + plan.single[k]] += left[j] / singleEntries[k];
      }
    }
  }

  /** Adds a multiple of B'y, for a vector that holds x and then y. */
  private void addRows(double factor, double[] v, double[] sum) {
    for (int k = 0; k < singleColumns.length; k++) {
      sum[singleColumns[k]] += factor * v[variables + plan.single[k]] * singleEntries[k];
    }
    for (int i : plan.sparseRows) {
      rows[i].addTo(factor * v[variables + i], sum);
    }
    RowSum dense = new RowSum(sum);
    for (int i : plan.denseRows) {
      dense.add(factor * v[variables + i], rows[i]);
    }
    dense.finish();
  }

  /** Returns the product with the matrix that has r = 0 and these compliances. */
  public double[] times(double[] v, double[] exactCompliances) {
    double[] product = new double[v.length];
    RowSum sum = new RowSum(product);
    for (int i = 0; i < rows.length; i++) {
      sum.add(v[variables + i], rows[i]);
      product[variables + i] = rows[i].dot(v) - exactCompliances[i] * v[variables + i];
    }
    return sum.finish();
  }
}
