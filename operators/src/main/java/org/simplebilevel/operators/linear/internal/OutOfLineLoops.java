package org.simplebilevel.operators.linear.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Calls the loops over rows through method handles, which the JIT compiler cannot see through.
 * Inlined into a solver, they run short of registers and lose a tenth of their speed or more.
 */
final class OutOfLineLoops implements Loops {
  private static final MethodType OVER_ROWS =
      MethodType.methodType(
          void.class,
          double[].class,
          int.class,
          int.class,
          double[].class,
          int.class,
          int.class,
          int.class);

  private final Loops loops;
  private final MethodHandle dotFour;
  private final MethodHandle dotEight;
  private final MethodHandle addFour;
  private final MethodHandle addEight;

  OutOfLineLoops(Loops loops) throws ReflectiveOperationException {
    this.loops = loops;
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    dotFour = lookup.bind(loops, "dotFour", OVER_ROWS);
    dotEight = lookup.bind(loops, "dotEight", OVER_ROWS);
    addFour = lookup.bind(loops, "addFour", OVER_ROWS);
    addEight = lookup.bind(loops, "addEight", OVER_ROWS);
  }

  @Override
  public Loops inlinable() {
    return loops;
  }

  @Override
  public void dotFour(double[] a, int at, int stride, double[] x, int from, int to, int sumsAt) {
    call(dotFour, a, at, stride, x, from, to, sumsAt);
  }

  @Override
  public void dotEight(double[] a, int at, int stride, double[] x, int from, int to, int sumsAt) {
    call(dotEight, a, at, stride, x, from, to, sumsAt);
  }

  @Override
  public void addFour(double[] a, int at, int stride, double[] y, int from, int to, int weightsAt) {
    call(addFour, a, at, stride, y, from, to, weightsAt);
  }

  @Override
  public void addEight(
      double[] a, int at, int stride, double[] y, int from, int to, int weightsAt) {
    call(addEight, a, at, stride, y, from, to, weightsAt);
  }

  @Override
  public double dot(double[] a, double[] b, int from, int to) {
    return loops.dot(a, b, from, to);
  }

  @Override
  public double squaredDistance(double[] a, double[] b, int from, int to) {
    return loops.squaredDistance(a, b, from, to);
  }

  @Override
  public void stencil(double weight, double[] x, double[] y, int from, int to) {
    loops.stencil(weight, x, y, from, to);
  }

  @Override
  public void axpy(double alpha, double[] x, double[] y, int from, int to) {
    loops.axpy(alpha, x, y, from, to);
  }

  @Override
  public void tile(
      double[] left,
      int leftAt,
      int leftRow,
      double[] right,
      int rightAt,
      int step,
      int count,
      double[] tile) {
    loops.tile(left, leftAt, leftRow, right, rightAt, step, count, tile);
  }

  @Override
  public void tallTile(double[] a, int leftAt, int rightAt, int step, int count, double[] tile) {
    loops.tallTile(a, leftAt, rightAt, step, count, tile);
  }

  @Override
  public void addTile(
      double[] left, double[] right, int rightAt, int count, double[][] rows, int row, int column) {
    loops.addTile(left, right, rightAt, count, rows, row, column);
  }

  private static void call(
      MethodHandle loop,
      double[] a,
      int at,
      int stride,
      double[] v,
      int from,
      int to,
      int spareAt) {
    try {
      loop.invokeExact(a, at, stride, v, from, to, spareAt);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }
}
