package org.simplebilevel.spi;

/** A generator of problems. The same parameters give the same problem on every JVM. */
@FunctionalInterface
@ComponentKind(name = "problem")
public interface ProblemSource {
  /** Builds the problem. */
  BilevelProblem create();
}
