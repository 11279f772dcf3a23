package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.testkit.junit.Contract;
import org.simplebilevel.testkit.junit.ProxOperatorContract;

class ContractTest {
  @Nested
  class Inherited extends ProxOperatorContract {
    @Override
    protected ProxOperator create(Fixture fixture) {
      return BoxedNet.uniform(0, 1, 1, 1);
    }
  }

  private static DynamicTest first(List<Check> checks) {
    return Contract.tests(checks).findFirst().orElseThrow();
  }

  @Test
  void aFailedCheckFailsItsTest() {
    DynamicTest test = first(Checks.of(StepSchedule.class, fixture -> n -> -1));
    assertThatThrownBy(test.getExecutable()::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessage("every term is finite and at least 0: the term is -1\ninput: n = 1");
  }

  @Test
  void aSkippedCheckAbortsItsTest() {
    DynamicTest test =
        first(
            Checks.of(
                Algorithm.class,
                fixture ->
                    request -> {
                      throw new InputException("only for logistic losses");
                    }));
    assertThatThrownBy(test.getExecutable()::execute)
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("only for logistic losses");
  }
}
