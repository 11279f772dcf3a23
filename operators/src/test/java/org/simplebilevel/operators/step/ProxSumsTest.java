package org.simplebilevel.operators.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.ElasticNet;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.Nonnegative;
import org.simplebilevel.operators.prox.Zero;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.SummableProx;

class ProxSumsTest {
  private static double[] prox(ProxOperator g, ProxOperator h, double... x) {
    ProxSums.of(g, h, x.length).orElseThrow().prox(x, 0.5, 4, x);
    return x;
  }

  @Test
  void coordinatePenaltiesAddUp() {
    assertThat(prox(new L1Norm(2), new ElasticNet(1, 0.5), 7, -2, -5)).containsExactly(2, 0, -1);
    assertThat(prox(new Box(Values.of(1), Values.of(3)), new L1Norm(1), 9, 4, -4))
        .containsExactly(3, 2, 1);
  }

  @Test
  void aSumIsKnownWhicheverFunctionDeclaresIt() {
    assertThat(prox(new Tilt(), new L1Norm(1), 5)).containsExactly(2.5);
    assertThat(prox(new L1Norm(1), new Tilt(), 5)).containsExactly(2.5);
    assertThat(prox(new Tilt(), new L1Norm(2), 5)).containsExactly(0.5);
    assertThat(prox(new L1Norm(2), new Tilt(), 5)).containsExactly(2);
    assertThat(prox(new Zero(), new Tilt(), 5)).containsExactly(3);
    assertThat(ProxSums.of(new Tilt(), new Tilt(), 1)).isEmpty();
  }

  @Test
  void boundsThatExcludeEachOtherAreRefused() {
    assertThatThrownBy(
            () -> ProxSums.of(new Nonnegative(), new Box(Values.of(-2), Values.of(-1)), 1))
        .isInstanceOf(InputException.class);
  }

  /** The function x, of one unknown. */
  private static final class Tilt implements ProxOperator, SummableProx {
    @Override
    public double value(double[] x) {
      return x[0];
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      result[0] = x[0] - step;
    }

    @Override
    public Optional<Sum> plus(ProxOperator other) {
      return other instanceof Tilt
          ? Optional.empty()
          : Optional.of(
              (x, step, weight, result) ->
                  other.prox(new double[] {x[0] - step}, step * weight, result));
    }
  }
}
