package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;

/**
 * The rows and columns that a QR factorization has not yet finished. A reflection touches only the
 * rows in which its column has entries, and leaves its result in the row of the largest. Those that
 * touch most rows are put off, and made several at a time.
 */
final class Reflections {
  private static final int MOST_PENDING = 8;

  /** The rows in the order in which they were finished. */
  final int[] finished;

  private final double[][] rows;
  private final Fill fill;
  private final int[] live;
  private final int[] listed;
  private final double[][] vectors = new double[MOST_PENDING][];
  private final double[][] images = new double[MOST_PENDING][];
  private final double[] weights = new double[MOST_PENDING];
  private final double[][] touched;
  private final Combinations.Pair pair;
  private int height;
  private int width;
  private int pending;

  /** {@code I - factor v v'}, and the diagonal entry and the rest of the row of R that it gives. */
  static final class Reflection {
    final Row vector;
    final double factor;
    final double diagonal;
    final double[] rest;

    Reflection(Row vector, double factor, double diagonal, double[] rest) {
      this.vector = vector;
      this.factor = factor;
      this.diagonal = diagonal;
      this.rest = rest;
    }
  }

  /** Overwrites the rows. */
  Reflections(double[][] rows, int width, Fill fill) {
    this.fill = fill;
    listed = new int[rows.length];
    this.rows = rows;
    this.width = width;
    height = rows.length;
    live = new int[height];
    for (int i = 0; i < height; i++) {
      live[i] = i;
    }
    finished = new int[height];
    touched = new double[height][];
    double flops = (double) height * width * Math.min(height, width);
    pair = new Combinations.Pair(MOST_PENDING, Combinations.fuses(flops));
  }

  /** Returns all rows: the finished ones in their order, and then the others. */
  int[] order() {
    int[] order = finished.clone();
    System.arraycopy(live, 0, order, rows.length - height, height);
    return order;
  }

  /** Returns what remains of a column, over the original rows. */
  Row column(int position) {
    double[] changes = new double[pending == 0 ? 0 : rows.length];
    for (int p = 0; p < pending; p++) {
      weights[p] = images[p][position];
    }
    Combinations.add(vectors, weights, 0, pending, changes, 0, changes.length);
    int[] indices = new int[fill.rowsOf(position, position, listed)];
    double[] values = new double[indices.length];
    int count = 0;
    for (int k = 0; k < indices.length; k++) {
      int i = listed[k];
      double value = rows[i][position] + (pending == 0 ? 0 : changes[i]);
      if (value != 0) {
        indices[count] = i;
        values[count++] = value;
      }
    }
    return count == indices.length
        ? new Row(indices, values)
        : new Row(Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }

  /** Drops a column. The last one takes its position. */
  void drop(int position) {
    width--;
    for (int k = fill.rowsOf(position, width, listed) - 1; k >= 0; k--) {
      double[] row = rows[listed[k]];
      row[position] = row[width];
    }
    fill.move(width, position);
    for (int p = 0; p < pending; p++) {
      images[p][position] = images[p][width];
    }
  }

  /** Reflects a dropped column, which it overwrites, onto one row, and finishes that row. */
  Reflection reflect(Row column) {
    double[] v = column.values;
    int top = 0;
    for (int k = 0; k < v.length; k++) {
      top = Math.abs(v[k]) > Math.abs(v[top]) ? k : top;
      touched[k] = rows[column.columns[k]];
    }
    double diagonal = -Math.copySign(Vectors.norm(v), v[top]);
    double head = v[top] - diagonal;
    for (int k = 0; k < v.length; k++) {
      v[k] /= head;
    }
    v[top] = 1;
    double factor = -head / diagonal;
    double[] image = image(column, factor);
    double[] rest = finish(column.columns[top]);
    Combinations.addOne(1, image, rest, 0, width);
    if (v.length > 1) {
      fill.spread(column.columns, image);
    }
    if (4 * v.length > height && v.length > 2 * MOST_PENDING) {
      putOff(column, image);
    } else {
      for (int k = 0; k < v.length; k++) {
        Combinations.addOne(v[k], image, touched[k], 0, k == top ? 0 : width);
      }
    }
    return new Reflection(column, factor, diagonal, rest);
  }

  /** Returns the row f for which the reflection adds {@code v f}. */
  private double[] image(Row v, double factor) {
    double[] image = new double[width];
    Combinations.add(touched, Doubles.times(-factor, v.values), 0, v.size(), image, 0, width);
    for (int p = 0; p < pending; p++) {
      weights[p] = -factor * v.dot(vectors[p]);
    }
    Combinations.add(images, weights, 0, pending, image, 0, width);
    return image;
  }

  private double[] finish(int row) {
    int at = Arrays.binarySearch(live, 0, height, row);
    finished[rows.length - height] = row;
    fill.finish(row);
    System.arraycopy(live, at + 1, live, at, --height - at);
    weigh(row, weights);
    Combinations.add(images, weights, 0, pending, rows[row], 0, width);
    return rows[row];
  }

  private void putOff(Row v, double[] image) {
    vectors[pending] = new double[rows.length];
    v.addTo(1, vectors[pending]);
    images[pending++] = image;
    if (pending < MOST_PENDING) {
      return;
    }
    for (int k = 0; k + 1 < height; k += 2) {
      weigh(live[k], pair.weights);
      weigh(live[k + 1], pair.otherWeights);
      pair.add(images, pending, rows[live[k]], rows[live[k + 1]], 0, width);
    }
    if (height % 2 == 1) {
      weigh(live[height - 1], weights);
      Combinations.add(images, weights, 0, pending, rows[live[height - 1]], 0, width);
    }
    pending = 0;
  }

  private void weigh(int row, double[] result) {
    for (int p = 0; p < pending; p++) {
      result[p] = vectors[p][row];
    }
  }
}
