package org.simplebilevel.operators.internal.factor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;

/** Iterative solvers for Kx = b, from x = 0. Each stops once it has cut the residual to a share. */
public final class Krylov {
  /** A run is over once so many steps, or a third of all so far, have not halved the residual. */
  private static final int PATIENCE = 300;

  private Krylov() {}

  /**
   * MINRES, for a symmetric K. If K is singular, it ends once the rest of b lies in its null space.
   */
  public static double[] minres(UnaryOperator<double[]> product, double[] b, double share) {
    int n = b.length;
    double[] x = new double[n];
    double first = Vectors.norm(b);
    double[] v = Doubles.of(n, i -> b[i] / first);
    double[] before = new double[n];
    double[] direction = new double[n];
    double[] earlier = new double[n];
    double beta = 0;
    double cosine = -1;
    double sine = 0;
    double carried = 0;
    double far = 0;
    double left = first;
    double norm = 0;
    double mark = first;
    for (int step = 0, markedAt = 0;
        left > share * first && step - markedAt < Math.max(PATIENCE, step / 3);
        step++) {
      double[] next = product.apply(v);
      double alpha = Vectors.dot(v, next);
      for (int i = 0; i < n; i++) {
        next[i] -= alpha * v[i] + beta * before[i];
      }
      beta = Vectors.norm(next);
      norm = Math.max(norm, Math.hypot(alpha, beta));
      double near = cosine * carried + sine * alpha;
      double open = sine * carried - cosine * alpha;
      double farther = far;
      far = sine * beta;
      carried = -cosine * beta;
      if (!(Math.hypot(open, carried) > 1e-9 * norm)) {
        break;
      }
      double pivot = Math.hypot(open, beta);
      cosine = open / pivot;
      sine = beta / pivot;
      for (int i = 0; i < n; i++) {
        earlier[i] = (v[i] - farther * earlier[i] - near * direction[i]) / pivot;
        x[i] += cosine * left * earlier[i];
        next[i] /= beta;
      }
      double[] swap = direction;
      direction = earlier;
      earlier = swap;
      before = v;
      v = next;
      left *= sine;
      if (left < mark / 2) {
        mark = left;
        markedAt = step;
      }
    }
    return x;
  }

  /** Minimal residuals over the corrections that an approximate inverse proposes. */
  public static double[] refined(
      UnaryOperator<double[]> product,
      UnaryOperator<double[]> inverse,
      double[] b,
      double share,
      int mostSteps) {
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double left = Vectors.norm(b);
    double goal = share * left;
    List<double[]> moves = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    for (int idle = 0; moves.size() < mostSteps && idle < 3 && left > goal; ) {
      double[] move = inverse.apply(residual);
      double[] image = product.apply(move);
      double whole = Vectors.norm(image);
      for (int k = 0; k < moves.size(); k++) {
        double overlap = Vectors.dot(images.get(k), image);
        Doubles.add(-overlap, images.get(k), image);
        Doubles.add(-overlap, moves.get(k), move);
      }
      double length = moves.isEmpty() ? whole : Vectors.norm(image);
      // What is left of the image is then rounding, for a K of norm about 1.
      if (!(length > 1e-8 * whole + 1e-14 * Vectors.norm(move))) {
        break;
      }

      double gain = Vectors.dot(image, residual) / length;
      idle = Math.abs(gain) < 0.1 * left ? idle + 1 : 0;
      Doubles.add(gain / length, move, x);
      Doubles.add(-gain / length, image, residual);
      left = Vectors.norm(residual);
      if (left > goal) {
        images.add(Doubles.times(1 / length, image));
        moves.add(Doubles.times(1 / length, move));
      }
    }
    return x;
  }
}
