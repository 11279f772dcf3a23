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
import org.simplebilevel.spi.LinearOperator;

/** The products Ax and A'y with the tuned kernels, on every core. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
public class ProductBenchmark {
  /** A matrix as {@link Samples#problem} names it. */
  @Param({"100x500", "1000x1000", "4000x4000", "100000x100000/100", "phillips(n=1000)"})
  public String matrix = "";

  private @Nullable LinearOperator operator;
  private double[] x = {};
  private double[] y = {};
  private double[] image = {};
  private double[] transposedImage = {};

  /** Creates the state that JMH fills in. */
  public ProductBenchmark() {}

  /** Builds the operator. */
  @Setup
  public void setUp() {
    operator = Samples.problem(Bilevel.engine(), matrix).observations().orElseThrow().operator();
    SplittableRandom random = new SplittableRandom(2);
    x = random.doubles(operator.columns()).toArray();
    y = random.doubles(operator.rows()).toArray();
    image = new double[y.length];
    transposedImage = new double[x.length];
  }

  /** Computes Ax. */
  @Benchmark
  public double[] apply() {
    Objects.requireNonNull(operator).apply(x, image);
    return image;
  }

  /** Computes A'y. */
  @Benchmark
  public double[] applyTransposed() {
    Objects.requireNonNull(operator).applyTransposed(y, transposedImage);
    return transposedImage;
  }
}
