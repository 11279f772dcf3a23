package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

/** One row of a matrix: rising columns, and the entry in each. Nobody changes the columns. */
public final class Row {
  public final int[] columns;
  public final double[] values;

  public Row(int[] columns, double[] values) {
    this.columns = columns;
    this.values = values;
  }

  /** Returns a row with one entry. */
  public static Row of(int column, double value) {
    return new Row(new int[] {column}, new double[] {value});
  }

  /** Returns copies of a matrix's rows, without their zeros. */
  public static Row[] of(Matrix matrix) {
    Row[] rows = new Row[matrix.rows()];
    int[] all = IntStream.range(0, matrix instanceof SparseMatrix ? 0 : matrix.columns()).toArray();
    for (int i = 0; i < rows.length; i++) {
      if (matrix instanceof SparseMatrix sparse) {
        int from = sparse.rowStarts()[i];
        int to = sparse.rowStarts()[i + 1];
        rows[i] =
            new Row(
                Arrays.copyOfRange(sparse.columnIndices(), from, to),
                Arrays.copyOfRange(sparse.values(), from, to));
      } else {
        rows[i] =
            new Row(all, Arrays.copyOfRange(matrix.values(), i * all.length, (i + 1) * all.length));
      }
      rows[i] = rows[i].withoutZeros();
    }
    return rows;
  }

  /** Returns the rows as one matrix, which is dense if that takes less room. */
  public static Matrix matrix(Row[] rows, int width) {
    long entries = Stream.of(rows).mapToLong(Row::size).sum();
    if (entries > rows.length + width && 3 * entries > 2L * rows.length * width) {
      DenseMatrix dense = DenseMatrix.zeros(rows.length, width);
      for (int i = 0; i < rows.length; i++) {
        for (int k = 0; k < rows[i].size(); k++) {
          dense.values()[i * width + rows[i].columns[k]] = rows[i].values[k];
        }
      }
      return dense;
    }
    int[] starts = new int[rows.length + 1];
    int[] indices = new int[Math.toIntExact(entries)];
    double[] values = new double[indices.length];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i].columns, 0, indices, starts[i], rows[i].size());
      System.arraycopy(rows[i].values, 0, values, starts[i], rows[i].size());
      starts[i + 1] = starts[i] + rows[i].size();
    }
    return new SparseMatrix(rows.length, width, starts, indices, values);
  }

  /** Returns some of the rows. */
  public static Row[] pick(Row[] rows, int[] indices) {
    Row[] picked = new Row[indices.length];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = rows[indices[k]];
    }
    return picked;
  }

  /** Returns the columns in which any of some rows has an entry. */
  public static int[] pattern(List<Row> rows) {
    Set<int[]> patterns = new LinkedHashSet<>();
    int count = 0;
    for (Row row : rows) {
      count += patterns.add(row.columns) ? row.size() : 0;
    }
    int[] all = new int[count];
    for (int[] columns : patterns) {
      count -= columns.length;
      System.arraycopy(columns, 0, all, count, columns.length);
    }
    Arrays.sort(all);
    for (int column : all) {
      if (count == 0 || column != all[count - 1]) {
        all[count++] = column;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /**
   * Mixes rows by a linear map, column by column. The results share the pattern of all the rows.
   *
   * @param map overwrites a vector with an entry for each row
   */
  public static Row[] mixed(List<Row> rows, Consumer<double[]> map) {
    int[] pattern = pattern(rows);
    Row[] mixed = new Row[rows.size()];
    Arrays.setAll(mixed, i -> new Row(pattern, new double[pattern.length]));
    int[] next = new int[mixed.length];
    double[] column = new double[mixed.length];
    for (int k = 0; k < pattern.length; k++) {
      for (int i = 0; i < mixed.length; i++) {
        Row row = rows.get(i);
        boolean present = next[i] < row.size() && row.columns[next[i]] == pattern[k];
        column[i] = present ? row.values[next[i]++] : 0;
      }
      map.accept(column);
      for (int i = 0; i < mixed.length; i++) {
        mixed[i].values[k] = column[i];
      }
    }
    return mixed;
  }

  /** Returns the number of entries. */
  public int size() {
    return values.length;
  }

  public double dot(double[] x) {
    if (values.length == 1) {
      return values[0] * x[columns[0]];
    } else if (isLeading()) {
      return Combinations.dot(values, x, 0, values.length);
    }
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }

  /** Adds a multiple of this row to a vector. */
  public void addTo(double factor, double[] sum) {
    if (factor == 0) {
      return;
    }
    if (values.length == 1) {
      sum[columns[0]] += factor * values[0];
    } else if (isLeading()) {
      Combinations.addOne(factor, values, sum, 0, values.length);
    } else {
      for (int k = 0; k < values.length; k++) {
        sum[columns[k]] += factor * values[k];
      }
    }
  }

  /** Returns this row times a factor, and each entry times that of its column. */
  public Row scaled(double factor, double[] columnFactors) {
    double[] scaled = new double[values.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = values[k] * columnFactors[columns[k]] * factor;
    }
    return new Row(columns, scaled);
  }

  public Row withoutZeros() {
    int count = 0;
    for (double value : values) {
      count += value == 0 ? 0 : 1;
    }
    if (count == values.length) {
      return this;
    }
    Row kept = new Row(new int[count], new double[count]);
    for (int k = values.length - 1; k >= 0; k--) {
      if (values[k] != 0) {
        kept.columns[--count] = columns[k];
        kept.values[count] = values[k];
      }
    }
    return kept;
  }

  /**
   * Returns a multiple of the entries that have a place, in those places.
   *
   * @param places rising, but for the -1 of each column that is left out
   */
  public Row restricted(double factor, int[] places) {
    if (isLeading() && places[values.length - 1] == values.length - 1) {
      return new Row(columns, Doubles.times(factor, values));
    }
    int[] kept = new int[values.length];
    double[] entries = new double[values.length];
    int count = 0;
    for (int k = 0; k < values.length; k++) {
      if (places[columns[k]] >= 0) {
        kept[count] = places[columns[k]];
        entries[count++] = factor * values[k];
      }
    }
    return count == kept.length
        ? new Row(kept, entries)
        : new Row(Arrays.copyOf(kept, count), Arrays.copyOf(entries, count));
  }

  /** Returns whether the row is long, and its columns are the first ones. */
  boolean isLeading() {
    return values.length > 8 && columns[values.length - 1] == values.length - 1;
  }
}
