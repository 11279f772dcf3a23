package org.simplebilevel.testkit.junit;

import java.util.List;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.testkit.Check;
import org.simplebilevel.testkit.Checks;

/** Checks an algorithm on problems with known solutions. */
public abstract class AlgorithmContract extends Contract<Algorithm> {
  /** For subclasses. */
  protected AlgorithmContract() {
    super(Algorithm.class);
  }

  /** Returns further problems, each with a known solution, that the algorithm must solve. */
  protected List<BilevelProblem> problems() {
    return List.of();
  }

  @Override
  final List<Check> furtherChecks() {
    return problems().stream()
        .flatMap(problem -> Checks.onProblem(this::create, problem).stream())
        .toList();
  }
}
