package org.simplebilevel.runtime;

import java.util.Objects;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;

/**
 * The front door: minimize h over the minimizers of f + g, with the plugins on the class path.
 *
 * <pre>{@code
 * Result result = Bilevel.problem(a, b).penalty("nonnegative").outer("smoothness").solver().solve();
 * }</pre>
 */
public final class Bilevel {
  private static @Nullable Engine standard;

  private Bilevel() {}

  /** Returns the engine behind this class, which has more ways to state a problem. */
  public static synchronized Engine engine() {
    if (standard == null) {
      standard = Engine.builder().build();
    }
    return standard;
  }

  /** Starts a fit from the rows of A and from b, which are copied. */
  public static ProblemBuilder problem(double[][] a, double[] b) {
    return engine().problem(a, b);
  }

  /** Starts a fit from a dense or sparse EJML matrix and from b, which are copied. */
  public static ProblemBuilder problem(DMatrix a, double[] b) {
    return engine().problem(a, b);
  }

  /** Starts a fit from EJML matrices, of which b is a row or a column. Both are copied. */
  public static ProblemBuilder problem(DMatrix a, DMatrix b) {
    if (b.getNumRows() != 1 && b.getNumCols() != 1) {
      throw new InputException(
          "b must be a row or a column, but is " + b.getNumRows() + " by " + b.getNumCols());
    }
    return problem(a, Matrices.copyOf(b).toDense().values());
  }

  /** Starts a fit from a linear operator, which may be matrix-free, and from b. */
  public static ProblemBuilder problem(LinearOperator a, double[] b) {
    return engine().problem(a, b);
  }

  /** Starts a problem from a generator's spec. */
  public static ProblemBuilder problem(String spec) {
    return engine().problem(spec);
  }

  /** Starts the settings of a solve. */
  public static Solver solver(BilevelProblem problem) {
    return engine().solver(problem);
  }

  /** Returns the version of Bilevel, or {@code unpackaged} if it does not run from its jar. */
  public static String version() {
    return Objects.requireNonNullElse(
        Bilevel.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
