package org.simplebilevel.spark.sample;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Plugin;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.RowLoss;

/** A third party's components. The cluster test packs them into a jar that only the driver has. */
public final class SamplePlugin implements Plugin {
  @Override
  public List<Class<?>> components() {
    return List.of(Cosh.class, Signal.class, Fixed.class);
  }

  /** A loss that the executors know only from the jar. */
  @Component(name = "log-cosh", summary = "sum log cosh(a_i'x - b_i)")
  public static final class Cosh implements SmoothFunction, LossOfProduct, RowLoss {
    private final LinearOperator operator;
    private final double[] targets;
    private final double weight;

    @Inject
    public Cosh(
        Observations data,
        @Param(name = "mean", orElse = "false", doc = "divides by the rows") boolean mean) {
      operator = data.operator();
      targets = data.targets();
      weight = mean ? 1.0 / targets.length : 1;
    }

    @Override
    public double value(double[] x) {
      return gradient(x, new double[x.length]);
    }

    @Override
    public double value(int row, double z) {
      return weight * Math.log(Math.cosh(z - targets[row]));
    }

    @Override
    public double gradient(double[] x, double[] result) {
      double[] z = new double[targets.length];
      operator.apply(x, z);
      operator.applyTransposed(
          IntStream.range(0, z.length).mapToDouble(i -> slope(i, z[i])).toArray(), result);
      return IntStream.range(0, z.length).mapToDouble(i -> value(i, z[i])).sum();
    }

    @Override
    public OptionalDouble lipschitz() {
      return OptionalDouble.of(weight * Math.pow(operator.norm().orElseThrow(), 2));
    }

    @Override
    public LinearOperator operator() {
      return operator;
    }

    @Override
    public RowLoss rowLoss() {
      return this;
    }

    @Override
    public double slope(int row, double z) {
      if (Math.abs(z) > 1e6) {
        throw new IllegalStateException("planted fault");
      }
      return weight * Math.tanh(z - targets[row]);
    }

    @Override
    public double curvature(int row, double z) {
      return weight / Math.pow(Math.cosh(z - targets[row]), 2);
    }

    @Override
    public double maxCurvature() {
      return weight;
    }

    @Override
    public boolean isStrictlyConvex() {
      return true;
    }
  }

  /**
   * Tells the test that a solve is under way, and does not let it end before the test has acted.
   */
  @Component(name = "signal", summary = "stops after 40 iterations")
  public static final class Signal implements StoppingRule {
    public static final int STEPS = 40;

    private final Path folder;

    @Inject
    public Signal(
        @Param(name = "folder", doc = "holds the files 'running' and 'resume'") String folder) {
      this.folder = Path.of(folder);
    }

    @Override
    public Optional<Stop> check(Progress progress) {
      try {
        if (progress.iteration() == 5) {
          Files.writeString(folder.resolve("running"), "");
        }
        while (progress.iteration() == STEPS / 2 && !Files.exists(folder.resolve("resume"))) {
          Thread.sleep(20);
        }
      } catch (IOException | InterruptedException e) {
        throw new IllegalStateException(e);
      }
      return progress.iteration() < STEPS ? Optional.empty() : Optional.of(Stop.because("done"));
    }
  }

  /** Stays at a constant point, or throws. */
  @Component(name = "fixed", summary = "x_i = value")
  public static final class Fixed implements Algorithm {
    private final double value;

    @Inject
    public Fixed(@Param(name = "value", doc = "a negative one is a fault") double value) {
      this.value = value;
    }

    @Override
    public Iteration start(SolveRequest request) {
      double[] point = request.start();
      return new Iteration() {
        @Override
        public void step() {
          if (value < 0) {
            throw new IllegalStateException("planted fault");
          }
          Arrays.fill(point, value);
        }

        @Override
        public double[] point() {
          return point;
        }
      };
    }
  }
}
