package org.simplebilevel.operators.stop;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;

/** Stops when one of several rules fires. */
@Component(
    name = "any",
    summary = "stops when one of the rules fires",
    examples = "any(iterations(5), residual(1e-3))")
public final class AnyOf implements StoppingRule {
  private final StoppingRule[] rules;

  /** Takes at least one rule. */
  @Inject
  public AnyOf(
      @Param(name = "rules", doc = "one or more stopping rules") List<StoppingRule> rules) {
    Require.atLeast("the number of rules", rules.size(), 1);
    this.rules = rules.toArray(StoppingRule[]::new);
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    Optional<Stop> first = Optional.empty();
    // Every rule is asked at every step, since it may keep state.
    for (StoppingRule rule : rules) {
      Optional<Stop> verdict = rule.check(progress);
      first = first.isPresent() ? first : verdict;
    }
    return first;
  }

  @Override
  public OptionalDouble fractionDone(Progress progress) {
    double most = -1;
    for (StoppingRule rule : rules) {
      most = Math.max(most, rule.fractionDone(progress).orElse(-1));
    }
    return most < 0 ? OptionalDouble.empty() : OptionalDouble.of(most);
  }
}
