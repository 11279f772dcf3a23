package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.simplebilevel.testkit.Outcome.Status;

/** Assertions on what the kit finds. */
final class Verdicts {
  private Verdicts() {}

  /** Asserts that a check with this phrase in its name fails, and returns its message. */
  static String assertCaught(List<Check> checks, String phrase) {
    Optional<Outcome> failure =
        checks.stream()
            .filter(check -> check.name().contains(phrase))
            .map(Check::run)
            .filter(outcome -> outcome.status() == Status.FAILED)
            .findFirst();
    assertThat(failure).as("a failure of '%s' among %s", phrase, checks).isPresent();
    return failure.orElseThrow().message();
  }

  static void assertSound(List<Check> checks) {
    assertThat(checks).isNotEmpty();
    for (Check check : checks) {
      Outcome outcome = check.run();
      assertThat(outcome.status()).as("%s: %s", check, outcome).isEqualTo(Status.PASSED);
    }
  }
}
