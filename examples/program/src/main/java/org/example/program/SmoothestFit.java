package org.example.program;

import java.util.Locale;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Vectors;

/** Finds the smoothest nonnegative x that fits two equations, and measures iBiG-SAM against it. */
public final class SmoothestFit {
  private SmoothestFit() {}

  public static void main(String[] args) {
    double[][] a = {{1, 1, 0, 0}, {0, 0, 1, 1}};
    double[] b = {1, 8};
    BilevelProblem problem = Bilevel.problem(a, b).penalty("nonnegative").outer("smoothness").build();

    Result exact = Bilevel.solver(problem).tolerance(1e-8).solve();
    if (exact.status() != Status.CONVERGED) {
      throw new IllegalStateException(exact.reason());
    }
    double[] x = exact.solution();
    System.out.printf(Locale.ROOT, "solution: %.4f %.4f %.4f %.4f%n", x[0], x[1], x[2], x[3]);

    Result rough = Bilevel.solver(problem).algorithm("ibig-sam(alpha=4)").stop("iterations(500)").solve();
    System.out.printf(Locale.ROOT, "iBiG-SAM's distance after 500 steps: %.1e%n", Vectors.distance(rough.solution(), x));
  }
}
