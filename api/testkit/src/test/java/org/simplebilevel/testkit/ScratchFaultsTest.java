package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.ClippedSquares;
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
}
