package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.RowLoss;

/** Working memory that runs would share, and the safe ways to keep some. */
class ScratchFaultsTest {
  /** The identity, whose transpose goes through a buffer. */
  private static class Buffered implements LinearOperator {
    private final double[] buffer = new double[4];

    @Override
    public int rows() {
      return 4;
    }

    @Override
    public int columns() {
      return 4;
    }

    @Override
    public void apply(double[] x, double[] result) {
      System.arraycopy(x, 0, result, 0, 4);
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      apply(y, buffer);
      apply(buffer, result);
    }
  }

  private static final class StaticScratch implements ProxOperator {
    private static final double[] BUFFER = new double[4];

    @Override
    public double value(double[] x) {
      return 0;
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      System.arraycopy(x, 0, BUFFER, 0, 4);
      System.arraycopy(BUFFER, 0, result, 0, 4);
    }
  }

  private static final class Remembering implements ClippedSquares {
    private double residual;

    @Override
    public double target(int row) {
      return 1;
    }

    @Override
    public double slope(int row, double z) {
      residual = z - 1;
      return residual;
    }
  }

  @Test
  void aBufferInTheTranspose() {
    assertThat(
            assertCaught(Checks.of(LinearOperator.class, fixture -> new Buffered(), 4), "threads"))
        .contains("Buffered.buffer", "applyTransposed");
  }

  @Test
  void aGuardedBufferAndACountPass() {
    assertSound(
        Checks.of(
            LinearOperator.class,
            fixture ->
                new Buffered() {
                  private double calls;

                  @Override
                  public void apply(double[] x, double[] result) {
                    calls++;
                    super.apply(x, result);
                  }

                  @Override
                  public synchronized void applyTransposed(double[] y, double[] result) {
                    super.applyTransposed(y, result);
                  }
                },
            4));
  }

  @Test
  void aStaticBuffer() {
    assertThat(
            assertCaught(
                Checks.of(ProxOperator.class, fixture -> new StaticScratch(), 4), "two instances"))
        .contains("static field", "BUFFER");
  }

  @Test
  void aFieldOfARowLoss() {
    List<Check> checks = new ArrayList<>();
    RowLossLaws.addTo(
        new Suite<>("", List.of(new Specimen<RowLoss>(new Remembering(), 3, () -> "")), checks));

    assertThat(assertCaught(checks, "threads")).contains("Remembering.residual");
  }

  private static final class Workspace {
    private static double[] kept = new double[0];

    static double[] ofLength(int length) {
      kept = kept.length < length ? new double[length] : kept;
      return kept;
    }
  }

  private static List<Check> transposingThrough(Supplier<double[]> buffer) {
    return Checks.of(
        LinearOperator.class,
        fixture ->
            new Buffered() {
              @Override
              public void applyTransposed(double[] y, double[] result) {
                apply(y, buffer.get());
                apply(buffer.get(), result);
              }
            },
        4);
  }

  @Test
  void aBufferInAListAMapOrAnotherClass() {
    List<double[]> list = List.of(new double[4]);
    Map<Integer, double[]> map = new ConcurrentHashMap<>();

    assertThat(assertCaught(transposingThrough(() -> list.get(0)), "threads"))
        .contains("both threads write");
    assertThat(
            assertCaught(
                transposingThrough(() -> map.computeIfAbsent(4, double[]::new)), "threads"))
        .contains("both threads write");
    assertThat(assertCaught(transposingThrough(() -> Workspace.ofLength(4)), "threads"))
        .contains("Workspace.kept");
  }

  @Test
  void aBufferForEachThreadPasses() {
    Map<Thread, double[]> map = new ConcurrentHashMap<>();

    assertSound(
        transposingThrough(
            () -> map.computeIfAbsent(Thread.currentThread(), thread -> new double[4])));
  }

  /** Keeps a number where every thread sees it. */
  private static double stored(double number) {
    Workspace.ofLength(4)[0] = number;
    return Workspace.ofLength(4)[0];
  }

  private static <T> void assertStaticScratch(Class<T> kind, T component) {
    assertThat(assertCaught(Checks.of(kind, fixture -> component, 3), "may work at once"))
        .contains("Workspace.kept");
  }

  @Test
  void aStaticFieldInARuleOrAMetric() {
    assertStaticScratch(Metric.class, progress -> stored(progress.innerValue()));
    assertStaticScratch(StepRule.class, state -> stored(state.published()));
    assertStaticScratch(StepSchedule.class, n -> stored(1.0 / n));
    assertStaticScratch(InertiaRule.class, state -> stored(state.published()));
    assertStaticScratch(
        StoppingRule.class,
        progress ->
            Optional.of(Stop.because("fits")).filter(fits -> stored(progress.innerValue()) < 1));
  }

  @Test
  void aStaticFieldInAValueOrAnOracle() {
    class Origin implements ProxOperator, LinearMinimizer {
      @Override
      public double value(double[] x) {
        return Vectors.norm(x) == 0 ? 0 : Double.POSITIVE_INFINITY;
      }

      @Override
      public void prox(double[] x, double step, double[] result) {
        Arrays.fill(result, 0);
      }

      @Override
      public void minimize(double[] direction, double[] result) {
        Arrays.fill(result, 0);
      }
    }

    assertStaticScratch(
        ProxOperator.class,
        new Origin() {
          @Override
          public double value(double[] x) {
            return stored(Vectors.norm(x)) == 0 ? 0 : Double.POSITIVE_INFINITY;
          }
        });
    assertStaticScratch(
        ProxOperator.class,
        new Origin() {
          @Override
          public void minimize(double[] direction, double[] result) {
            Arrays.fill(result, 0 * stored(direction[0]));
          }
        });
  }
}
