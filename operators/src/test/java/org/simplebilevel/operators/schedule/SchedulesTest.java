package org.simplebilevel.operators.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.InputException;

class SchedulesTest {
  @Test
  void termsFollowTheirFormulas() {
    assertThat(new ConstantSchedule(0.3).at(7)).isEqualTo(0.3);
    assertThat(new Harmonic(0.8).at(4)).isEqualTo(0.2);
    assertThat(new Power(6, 0.5, 2).at(7)).isEqualTo(2);
  }

  @Test
  void thePapersWeightsDependOnTheStep() {
    assertThat(new PaperAveraging().at(2)).isCloseTo(0.4, within(1e-15));
    assertThat(new PaperAveraging().forStep(1.5).at(2)).isCloseTo(0.8, within(1e-15));
    assertThat(new PaperAveraging().forStep(2.5).at(2)).isCloseTo(0.4, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.8/n^0.5; 0.4",
        "n**-1; 0.25",
        "2^3^2; 512",
        "20 + -n^2; 4",
        "8/n/2; 1",
        "9-n-1; 4",
        "1e-1*(n+1); 0.5",
        "min(1, 2/n); 0.5",
        "max(.5, sqrt(n)); 2",
        "log(e^n); 4",
        "log2(n); 2",
        "1+cos(pi*n); 2",
        "floor(n/3); 1"
      })
  void formulasAreReadAsMathematics(String text, double atFour) {
    assertThat(new Formula(text).at(4)).isCloseTo(atFour, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1/k; character 3",
        "2n; character 2",
        "(1+n; at its end",
        "min(1); ','",
        "1/log(n); n = 1",
        "''; a number"
      })
  void aBadFormulaIsRefusedWithItsPlace(String text, String place) {
    assertThatThrownBy(() -> new Formula(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(place);
  }

  @Test
  void aFormulaThatTurnsNegativeOrNestsWithoutEndIsRefused() {
    assertThatThrownBy(() -> new Formula("3-n").at(4)).hasMessageContaining("n = 4");
    assertThatThrownBy(() -> new Formula("(".repeat(100_000))).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new Formula("(".repeat(500))).isInstanceOf(InputException.class);
  }

  @Test
  void inertiaRulesFollowTheirFormulas() {
    State odd = new State(5, 1, 1, 0.3);
    assertThat(new PublishedInertia().theta(odd)).isEqualTo(0.3);
    assertThat(new NoInertia().theta(odd)).isZero();
    assertThat(new NesterovInertia(4).theta(odd)).isEqualTo(0.5);
    assertThat(new AlternatedInertia().theta(odd)).isEqualTo(0.3);
    assertThat(new AlternatedInertia().theta(new State(6, 1, 1, 0.3))).isZero();
    assertThat(new CappedInertia(new ConstantInertia(0.9)).theta(odd)).isEqualTo(0.3);
    assertThat(new ConstantInertia(1.5, true).theta(odd)).isEqualTo(1.5);
    assertThatThrownBy(() -> new ConstantInertia(1)).hasMessageContaining("[0, 1)");
  }

  private record State(long iteration, double moveLength, double outerWeight, double published)
      implements InertiaRule.State {}
}
