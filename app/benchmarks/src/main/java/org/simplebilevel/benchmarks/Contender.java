package org.simplebilevel.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.DataFiles;

/**
 * Bilevel's side of the benchmark. It reads A and b from the two files named as arguments, and then
 * answers each line of its input with the seconds and the bytes that the request took.
 *
 * <ul>
 *   <li>{@code iterate N}: N iterations of iBiG-SAM, with the operator of earlier requests
 *   <li>{@code fresh N}: the same with all set-up
 *   <li>{@code auto T}: the default algorithm to the tolerance T, with all set-up
 *   <li>{@code solve T}: the same, timed as a result's {@code seconds}, which leave out files
 *   <li>{@code penalty SPEC}, {@code outer SPEC}, {@code algorithm SPEC}: replace those parts
 *   <li>{@code problem SPEC}: replaces the whole problem
 *   <li>{@code read N}: N products Ax, which only read A
 *   <li>{@code stack N}: replaces A and b by N copies, one below the other
 *   <li>{@code save FILE}: writes the last solution
 * </ul>
 */
public final class Contender {
  private final Engine engine = Bilevel.engine();
  private final DataFiles files = engine.service(DataFiles.class);
  private Matrix matrix;
  private double[] targets;
  private @Nullable BilevelProblem problem;
  private double[] solution = {};
  private String penalty = "nonnegative";
  private String outer = "smoothness";
  private String algorithm = "auto";
  private @Nullable String generated;

  private Contender(String matrixFile, String targetsFile) {
    matrix = files.matrix(matrixFile).matrix();
    targets = files.vector(targetsFile);
  }

  /** Serves requests until the input ends. */
  public static void main(String[] args) throws IOException {
    Contender contender = new Contender(args[0], args[1]);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] words = line.split(" ", 2);
      long bytes = allocatedBytes(threads);
      double seconds = contender.time(words[0], words[1]);
      System.out.println(seconds + " " + (allocatedBytes(threads) - bytes));
    }
  }

  private double time(String request, String argument) {
    if (request.equals("solve")) {
      return solve(argument).seconds();
    }
    long start = System.nanoTime();
    serve(request, argument);
    return (System.nanoTime() - start) * 1e-9;
  }

  private void serve(String request, String argument) {
    switch (request) {
      case "iterate" -> iterate(sharedProblem(), argument);
      case "fresh" -> iterate(newProblem(), argument);
      case "auto" -> solve(argument);
      case "penalty" -> penalty = argument;
      case "outer" -> outer = argument;
      case "algorithm" -> algorithm = argument;
      case "problem" -> generated = argument;
      case "read" -> read(Integer.parseInt(argument));
      case "stack" -> stack(Integer.parseInt(argument));
      case "save" -> files.writeVector(Path.of(argument), solution, List.of());
      default -> throw new IllegalArgumentException("unknown request " + request);
    }
  }

  private BilevelProblem newProblem() {
    return generated != null
        ? engine.problem(generated).build()
        : engine.problem(matrix, targets).penalty(penalty).outer(outer).build();
  }

  private Result solve(String tolerance) {
    return finish(
        engine.solver(newProblem()).algorithm(algorithm).tolerance(Double.parseDouble(tolerance)),
        Status.CONVERGED);
  }

  private BilevelProblem sharedProblem() {
    if (problem == null) {
      problem = newProblem();
    }
    return problem;
  }

  private void iterate(BilevelProblem task, String count) {
    finish(
        engine.solver(task).algorithm("ibig-sam").stop("iterations(" + count + ")"),
        Status.STOPPED);
  }

  private Result finish(Solver solver, Status expected) {
    Result result = solver.solve();
    if (result.status() != expected) {
      throw new IllegalStateException(result.status() + ": " + result.reason());
    }
    solution = result.solution();
    return result;
  }

  private void read(int count) {
    LinearOperator operator = sharedProblem().observations().orElseThrow().operator();
    double[] x = new double[operator.columns()];
    Arrays.fill(x, 1);
    double[] image = new double[operator.rows()];
    for (int k = 0; k < count; k++) {
      operator.apply(x, image);
    }
  }

  private void stack(int copies) {
    int rows = matrix.rows();
    int entries = matrix.values().length;
    double[] values = repeat(matrix.values(), copies);
    if (matrix instanceof SparseMatrix sparse) {
      int[] starts = new int[copies * rows + 1];
      Arrays.setAll(starts, i -> i / rows * entries + sparse.rowStarts()[i % rows]);
      int[] indices = new int[values.length];
      Arrays.setAll(indices, k -> sparse.columnIndices()[k % entries]);
      matrix = new SparseMatrix(copies * rows, matrix.columns(), starts, indices, values);
    } else {
      matrix = new DenseMatrix(copies * rows, matrix.columns(), values);
    }
    targets = repeat(targets, copies);
    problem = null;
  }

  private static double[] repeat(double[] values, int copies) {
    double[] all = new double[copies * values.length];
    for (int copy = 0; copy < copies; copy++) {
      System.arraycopy(values, 0, all, copy * values.length, values.length);
    }
    return all;
  }

  private static long allocatedBytes(ThreadMXBean threads) {
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }
}
