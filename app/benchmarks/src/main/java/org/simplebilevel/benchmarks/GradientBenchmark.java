package org.simplebilevel.benchmarks;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.SmoothFunction;

/** One least-squares gradient with its value, for each kind of matrix and each kernel. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
public class GradientBenchmark {
  /** A matrix as {@link Samples#problem} names it. */
  @Param({
    "100x500",
    "1000x1000",
    "4000x4000",
    "100000x200",
    "100000x100000/100",
    "baart(n=1000)",
    "foxgood(n=1000)",
    "phillips(n=1000)"
  })
  public String matrix = "";

  /** The fallback, or the tuned kernel on one thread or on all. */
  @Param({"ejml", "one-thread", "all-threads"})
  public String kernel = "";

  private @Nullable SmoothFunction loss;
  private double[] x = {};
  private double[] result = {};

  /** Creates the state that JMH fills in. */
  public GradientBenchmark() {}

  /** Builds the loss. */
  @Setup
  public void setUp() {
    if (kernel.equals("ejml")) {
      System.setProperty("bilevel.kernel", "ejml");
    }
    Engine engine =
        kernel.equals("all-threads") ? Bilevel.engine() : Bilevel.engine().withThreads(1);
    BilevelProblem problem = Samples.problem(engine, matrix);
    loss = problem.loss();
    x = new SplittableRandom(2).doubles(problem.dimension()).toArray();
    result = new double[x.length];
  }

  /** Evaluates the gradient once. */
  @Benchmark
  public double gradient() {
    return Objects.requireNonNull(loss).gradient(x, result);
  }
}
