package org.simplebilevel.testkit.junit;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.simplebilevel.testkit.Check;
import org.simplebilevel.testkit.Checks;
import org.simplebilevel.testkit.Fixture;
import org.simplebilevel.testkit.Outcome;

/**
 * What the contracts share. Extend the one for your kind of component.
 *
 * @param <T> the kind of component
 */
public abstract class Contract<T> {
  private final Class<T> kind;

  Contract(Class<T> kind) {
    this.kind = kind;
  }

  /** Turns checks into tests, for a {@link TestFactory} that covers several components. */
  public static Stream<DynamicTest> tests(List<Check> checks) {
    return checks.stream().map(check -> DynamicTest.dynamicTest(check.name(), () -> verify(check)));
  }

  /**
   * Builds a new component. It may refuse the fixture's size with an {@link
   * IllegalArgumentException}.
   */
  protected abstract T create(Fixture fixture);

  /** Returns the lengths of vectors to try; by default none, which lets the kit choose. */
  protected int[] sizes() {
    return new int[0];
  }

  /** Runs every check. */
  @TestFactory
  public final Stream<DynamicTest> contract() {
    return Stream.concat(tests(Checks.of(kind, this::create, sizes())), tests(furtherChecks()));
  }

  List<Check> furtherChecks() {
    return List.of();
  }

  private static void verify(Check check) {
    Outcome outcome = check.run();
    if (outcome.status() == Outcome.Status.FAILED) {
      // Build tools number dynamic tests instead of naming them, so the message has the name.
      throw new AssertionError(
          check.name() + ": " + outcome.message(), outcome.thrown().orElse(null));
    }
    Assumptions.assumeTrue(outcome.status() == Outcome.Status.PASSED, outcome.message());
  }
}
