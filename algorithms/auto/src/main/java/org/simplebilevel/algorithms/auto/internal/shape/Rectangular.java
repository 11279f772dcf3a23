package org.simplebilevel.algorithms.auto.internal.shape;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.internal.outcome.Unsolved;
import org.simplebilevel.operators.internal.svd.Svd;

/**
 * The values are the singular values of a matrix that the vector holds row by row. In their frame,
 * two mirrored places hold the symmetric part, below the diagonal, and the skew part, above it.
 */
public record Rectangular(int rows, int columns) implements Geometry {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** Returns the geometry of a matrix; that of a single row or column is its norm's. */
  public static Geometry of(int rows, int columns) {
    return Math.min(rows, columns) == 1
        ? new Radial(rows * columns)
        : new Rectangular(rows, columns);
  }

  @Override
  public int size() {
    return rows * columns;
  }

  @Override
  public double cost() {
    return 30.0 * size() * Math.max(rows, columns);
  }

  @Override
  public Frame decompose(double[] v) {
    Svd svd = new Svd(rows, columns, Svd.Wanted.ALL);
    if (!svd.decompose(v)) {
      throw new Unsolved(Diagnoses.unfinished("decomposition of a matrix"));
    }
    return new Axes(
        svd.values(), new DMatrixRMaj(svd.left()), new DMatrixRMaj(svd.right()), new BitSet());
  }

  private final class Axes implements Frame {
    private final double[] values;
    private final DMatrixRMaj left;
    private final DMatrixRMaj right;
    private final BitSet unmixed;

    Axes(double[] values, DMatrixRMaj left, DMatrixRMaj right, BitSet unmixed) {
      this.values = values;
      this.left = left;
      this.right = right;
      this.unmixed = unmixed;
    }

    @Override
    public double[] values() {
      return values;
    }

    @Override
    public int direction(int value) {
      return value * columns + value;
    }

    @Override
    public void turn(double[] v) {
      System.arraycopy(
          Eigen.turned(left, DMatrixRMaj.wrap(rows, columns, v), right).data, 0, v, 0, size());
      mix(v);
    }

    @Override
    public void turnBack(double[] v) {
      mix(v);
      System.arraycopy(
          Eigen.turnedBack(left, DMatrixRMaj.wrap(rows, columns, v), right).data, 0, v, 0, size());
    }

    private void mix(double[] v) {
      for (int i = 0; i < values.length; i++) {
        for (int j = 0; j < i; j++) {
          if (!unmixed.get(i) || !unmixed.get(j)) {
            double below = v[i * columns + j];
            v[i * columns + j] = (below + v[j * columns + i]) * ROOT_HALF;
            v[j * columns + i] = (below - v[j * columns + i]) * ROOT_HALF;
          }
        }
      }
    }

    @Override
    public double[] compose(double[] others) {
      return Eigen.composed(left, others, right).data;
    }

    @Override
    public void forEachPair(PairVisitor visitor) {
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          if (Math.max(i, j) >= values.length) {
            visitor.visit(i * columns + j, Math.min(i, j), Math.min(i, j), -1);
          } else if (i != j) {
            visitor.visit(i * columns + j, i, j, i > j ? 1 : -1);
          }
        }
      }
    }

    @Override
    public Part part(int[] some, boolean unsigned) {
      if (!unsigned) {
        return new Part(
            IntStream.range(0, some.length)
                .flatMap(i -> IntStream.rangeClosed(0, i).map(j -> some[i] * columns + some[j]))
                .toArray(),
            new Symmetric(some.length));
      }
      int[] down =
          IntStream.concat(IntStream.of(some), IntStream.range(values.length, rows)).toArray();
      int[] across =
          IntStream.concat(IntStream.of(some), IntStream.range(values.length, columns)).toArray();
      return new Part(
          IntStream.of(down).flatMap(i -> IntStream.of(across).map(j -> i * columns + j)).toArray(),
          of(down.length, across.length));
    }

    @Override
    public Frame withUnsigned(int[] some) {
      BitSet marked = new BitSet();
      IntStream.of(some).forEach(marked::set);
      return new Axes(values, left, right, marked);
    }
  }
}
