package org.simplebilevel.operators.stop;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;

/** Stops when several rules fire at the same step. */
@Component(
    name = "all",
    summary = "stops when all the rules fire at the same step",
    examples = "all(iterations(5), iterations(8))")
public final class AllOf implements StoppingRule {
  private final StoppingRule[] rules;
  private final List<Stop> fired = new ArrayList<>();

  /** Takes at least one rule. */
  @Inject
  public AllOf(
      @Param(name = "rules", doc = "one or more stopping rules") List<StoppingRule> rules) {
    Require.atLeast("the number of rules", rules.size(), 1);
    this.rules = rules.toArray(StoppingRule[]::new);
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    fired.clear();
    for (StoppingRule rule : rules) {
      Optional<Stop> verdict = rule.check(progress);
      if (verdict.isPresent()) {
        fired.add(verdict.get());
      }
    }
    if (fired.size() < rules.length) {
      return Optional.empty();
    }
    String reason = fired.stream().map(Stop::reason).collect(Collectors.joining(", and "));
    return Optional.of(
        fired.stream().anyMatch(Stop::isStalled) ? Stop.stalled(reason) : Stop.because(reason));
  }

  @Override
  public OptionalDouble fractionDone(Progress progress) {
    double least = 1;
    for (StoppingRule rule : rules) {
      least = Math.min(least, rule.fractionDone(progress).orElse(-1));
    }
    return least < 0 ? OptionalDouble.empty() : OptionalDouble.of(least);
  }
}
